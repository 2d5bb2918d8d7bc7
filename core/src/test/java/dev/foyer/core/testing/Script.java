package dev.foyer.core.testing;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jwt.JWTClaimsSet;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What a test has told the provider: written by the test's thread, read by the server's. */
final class Script {
    final Edits<Map<String, Object>> metadata = new Edits<>();
    final Edits<Map<String, String>> callback = new Edits<>();
    final Edits<Map<String, Object>> tokenReply = new Edits<>();
    final Edits<JWTClaimsSet.Builder> idToken = new Edits<>();
    final Edits<Map<String, Object>> idTokenHeader = new Edits<>();
    final Edits<JWTClaimsSet.Builder> accessToken = new Edits<>();
    final Edits<Map<String, Object>> userinfo = new Edits<>();
    final Edits<List<Map<String, Object>>> keySet = new Edits<>();

    /** Secrets by client id; a public client's is empty. */
    final Map<String, String> clients =
            new ConcurrentHashMap<>(Map.of(ScriptedProvider.CLIENT_ID, ScriptedProvider.CLIENT_SECRET));

    volatile SigningKey signingKey = SigningKey.of(JWSAlgorithm.RS256);
    volatile List<SigningKey> publishedKeys = List.of(signingKey);
    volatile Map<String, Object> person = Map.of(
            "sub",
            ScriptedProvider.SUBJECT,
            "name",
            "Sam Example",
            "preferred_username",
            "sam",
            "email",
            "sam@example.test",
            "email_verified",
            true);
    volatile Duration tokenLifetime = Duration.ofHours(1);
    volatile boolean rotatesRefreshTokens;

    void clearEdits() {
        List.of(metadata, callback, tokenReply, idToken, idTokenHeader, accessToken, userinfo, keySet)
                .forEach(Edits::clear);
    }
}
