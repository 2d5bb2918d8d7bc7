package dev.foyer.core;

import static dev.foyer.core.testing.ScriptedProvider.CLIENT_ID;
import static dev.foyer.core.testing.ScriptedProvider.CLIENT_SECRET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jose.util.JSONObjectUtils;
import com.nimbusds.jwt.SignedJWT;
import dev.foyer.core.testing.Form;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.testing.ScriptedProvider;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A login that works against the scripted provider proves something only if that provider refuses what is wrong. */
class ScriptedProviderTest {
    private static final String REDIRECT_URI = "http://localhost/callback";
    // RFC 7636, appendix B.
    private static final String VERIFIER = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
    private static final String CHALLENGE = "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM";

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @AutoClose
    private final ScriptedProvider provider = new ScriptedProvider();

    @ParameterizedTest
    @ValueSource(strings = {"query", "form_post"})
    void exchangesACodeOnceForASignedIdToken(String responseMode) throws Exception {
        Map<String, String> exchange = codeExchange(responseMode);

        SignedJWT idToken = SignedJWT.parse((String) post(exchange).get("id_token"));

        assertThat(idToken.verify(
                        new RSASSAVerifier(provider.signingKey().publicKey().toRSAKey())))
                .isTrue();
        assertThat(post(exchange)).containsEntry("error", "invalid_grant");
    }

    @ParameterizedTest
    @CsvSource({
        "code, invalid_grant",
        "code_verifier, invalid_grant",
        "redirect_uri, invalid_grant",
        "client_id, invalid_client",
        "client_secret, invalid_client"
    })
    void refusesAnExchangeWithOneWrongField(String field, String error) throws Exception {
        Map<String, String> exchange = codeExchange("query");
        exchange.put(field, exchange.get(field) + "x");

        assertThat(post(exchange)).containsEntry("error", error);
    }

    @Test
    void honoursARotatingRefreshTokenOnce() throws Exception {
        provider.rotateRefreshTokens();
        Map<String, String> refresh = Map.of(
                "grant_type",
                "refresh_token",
                "refresh_token",
                (String) post(codeExchange("query")).get("refresh_token"),
                "client_id",
                CLIENT_ID,
                "client_secret",
                CLIENT_SECRET);

        assertThat(post(refresh)).containsKey("refresh_token");
        assertThat(post(refresh)).containsEntry("error", "invalid_grant");
    }

    @Test
    void playsItsScriptAndIsThenHonestAgain() throws Exception {
        Map<String, String> exchange = codeExchange("query");
        provider.tokenEndpoint().replyNext(Reply.error(503, "busy"), Reply.hangUp());

        assertThat(post(exchange)).containsEntry("error", "busy");
        assertThatIOException().isThrownBy(() -> post(exchange));
        assertThat(post(exchange)).containsKey("access_token");
    }

    private Map<String, String> codeExchange(String responseMode) {
        String query = Form.encode(Map.of(
                "response_type",
                "code",
                "response_mode",
                responseMode,
                "client_id",
                CLIENT_ID,
                "redirect_uri",
                REDIRECT_URI,
                "scope",
                "openid",
                "code_challenge",
                CHALLENGE,
                "code_challenge_method",
                "S256"));
        String code = provider.authorize(
                        URI.create(provider.authorizationEndpoint().url() + "?" + query))
                .get("code");
        return new HashMap<>(Map.of(
                "grant_type",
                "authorization_code",
                "code",
                code,
                "code_verifier",
                VERIFIER,
                "redirect_uri",
                REDIRECT_URI,
                "client_id",
                CLIENT_ID,
                "client_secret",
                CLIENT_SECRET));
    }

    private Map<String, Object> post(Map<String, String> form) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(provider.tokenEndpoint().url())
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(Form.encode(form)))
                .build();
        return JSONObjectUtils.parse(
                http.send(request, HttpResponse.BodyHandlers.ofString()).body());
    }
}
