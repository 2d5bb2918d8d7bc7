package dev.foyer.core.provider.preset;

import static dev.foyer.core.testing.Refusals.problemsOf;
import static dev.foyer.core.testing.ScriptedProvider.CLIENT_ID;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.crypto.ECDSAVerifier;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jwt.SignedJWT;
import dev.foyer.core.testing.RecordedRequest;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AppleTest extends PresetScenario {
    private static final String SITE = "https://appleid.apple.com";
    private static final String RELAY = "x7@privaterelay.appleid.com";

    private ECKey key;

    @BeforeEach
    void answerAsApple() throws JOSEException {
        key = new ECKeyGenerator(Curve.P_256).generate();
        String p8 = "-----BEGIN PRIVATE KEY-----\n"
                + Base64.getMimeEncoder().encodeToString(key.toPrivateKey().getEncoded())
                + "\n-----END PRIVATE KEY-----";
        use("apple", Map.of("team-id", "TEAM123456"));
        site.client(client -> client.clientSecret("").privateKey(p8).privateKeyKid("KEY1234567"));
        serveKeys(SITE + "/auth/keys");
        serveTokens(SITE + "/auth/token", """
                {"access_token":"a1","token_type":"Bearer","expires_in":3600,"refresh_token":"r1","id_token":"ID_TOKEN"}""");
        idTokenSays("""
                {"iss":"https://appleid.apple.com","sub":"001.abc.002","email":"%s","email_verified":"true",
                 "is_private_email":"true","nonce_supported":true}""".formatted(RELAY));
        callback.put("user", """
                {"name":{"firstName":"Sam","lastName":"Example"},"email":"%s"}""".formatted(RELAY));
    }

    @Test
    void signsInWithTheNameThatComesBesideTheCode() {
        assertUser(login(), named("Sam Example"));
        assertSentTo(SITE + "/auth/authorize", "openid name email");
        assertThat(asked()).containsEntry("response_mode", "form_post").containsKey("nonce");
        assertCalls("POST " + SITE + "/auth/token", "GET " + SITE + "/auth/keys");
        assertNoPkce();
    }

    @Test
    void signsAFreshSecretForEachRequest() throws Exception {
        OAuthToken token = login();
        assertSignedSecret();

        refresh(token);

        assertSignedSecret();
    }

    @Test
    void sendsAReadyMadeSecretAsItIs() {
        use("apple", Map.of("team-id", "TEAM123456"));

        login();

        assertSecretInBody();
    }

    @Test
    void keepsTheNameAndTheRefreshTokenAfterARefresh() {
        OAuthToken first = login();
        serveTokens(SITE + "/auth/token", """
                {"access_token":"a2","token_type":"Bearer","expires_in":3600,"id_token":"ID_TOKEN"}""");

        OAuthToken third = refresh(refresh(first));

        assertUser(third, named("Sam Example"));
        assertThat(third.refreshToken()).isEqualTo("r1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{", "[]", "{\"name\":\"Sam\"}", "{\"name\":{\"firstName\":\"\",\"lastName\":null}}"})
    void namesThePersonByAddressWithoutAUsableUserField(String user) {
        callback.put("user", user);

        assertUser(login(), named(RELAY));
    }

    @Test
    void takesNothingButTheNameFromTheUnsignedField() {
        callback.put("user", """
                {"name":{"firstName":"Sam"},"sub":"other","email":"boss@example.test","roles":["admin"]}""");

        assertUser(login(), named("Sam"));
    }

    @Test
    void readsTheTextFalseAsUnverified() {
        idClaims.put("email_verified", "false");

        assertThat(login().user().emailVerified()).isFalse();
    }

    @Test
    void takesCancellingAsADenial() {
        assertThat(errorAfterCallbackWith("user_cancelled_authorize")).isEqualTo("access_denied");
    }

    @Test
    void revokesWithASignedSecret() throws Exception {
        at(SITE + "/auth/revoke").replyAlways(Reply.status(200));
        OAuthToken token = login();

        assertThat(site.flow().revoke(token)).isTrue();
        assertSignedSecret(at(SITE + "/auth/revoke").lastRequest());
    }

    @Test
    void asksForTheKeyAndItsIdIfThereIsNoSecret() {
        use("apple", Map.of("team-id", "TEAM123456"));
        site.client(client -> client.clientSecret(""));

        assertThat(problemsOf(site::started))
                .containsOnlyKeys("foyer.providers.work.private-key", "foyer.providers.work.private-key-kid");
    }

    private void assertSignedSecret() throws Exception {
        assertSignedSecret(tokenRequest());
    }

    private void assertSignedSecret(RecordedRequest request) throws Exception {
        SignedJWT secret = SignedJWT.parse(request.form().get("client_secret"));
        assertThat(secret.verify(new ECDSAVerifier(key))).isTrue();
        assertThat(secret.getHeader().toJSONObject())
                .containsEntry("alg", "ES256")
                .containsEntry("kid", "KEY1234567");
        assertThat(secret.getPayload().toJSONObject())
                .containsAllEntriesOf(Map.of(
                        "iss",
                        "TEAM123456",
                        "sub",
                        CLIENT_ID,
                        "aud",
                        SITE,
                        "iat",
                        inSeconds(0),
                        "exp",
                        inSeconds(120)));
        assertThat(request.form()).containsEntry("client_id", CLIENT_ID);
        assertThat(request.header("Authorization")).isNull();
    }

    private static OAuthUser.Builder named(String name) {
        return person("001.abc.002", name).email(RELAY, true);
    }
}
