package dev.foyer.core.provider.preset;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.token.OAuthToken;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinkedInTest extends PresetScenario {
    private static final String ISSUER = "https://www.linkedin.com/oauth";
    private static final String USERINFO = "https://api.linkedin.com/v2/userinfo";

    @BeforeEach
    void answerAsLinkedIn() {
        use("linkedin", Map.of());
        serveKeys(ISSUER + "/openid/jwks");
        serveTokens(ISSUER + "/v2/accessToken", """
                {"access_token":"AQ1","expires_in":5183999,"scope":"email,openid,profile","token_type":"Bearer","id_token":"ID_TOKEN"}""");
        idTokenSays("""
                {"iss":"%s","sub":"782bbtaQ","email":"sam@example.test","email_verified":"true","locale":"en_US"}""".formatted(ISSUER));
        serve(USERINFO, """
                {"sub":"782bbtaQ","name":"Sam Example","picture":"https://media.licdn.com/1","email":"sam@example.test",
                 "email_verified":true,"locale":{"country":"US","language":"en"}}""");
    }

    @ParameterizedTest
    @ValueSource(strings = {ISSUER, "https://www.linkedin.com"})
    void signsInWithoutPkceOrNonceUnderEitherIssuer(String issuer) {
        idClaims.put("iss", issuer);

        assertUser(
                login(),
                person("782bbtaQ", "Sam Example")
                        .email("sam@example.test", true)
                        .picture("https://media.licdn.com/1"));
        assertSentTo(ISSUER + "/v2/authorization", "openid profile email");
        assertThat(asked()).doesNotContainKey("nonce");
        assertCalls("POST " + ISSUER + "/v2/accessToken", "GET " + ISSUER + "/openid/jwks", "GET " + USERINFO);
        assertSecretInBody();
        assertNoPkce();
    }

    @ParameterizedTest
    @CsvSource({
        "user_cancelled_login, access_denied",
        "user_cancelled_authorize, access_denied",
        "unauthorized_scope_error, authorization_error"
    })
    void tellsCancellingFromOtherErrors(String theirs, String code) {
        assertThat(errorAfterCallbackWith(theirs)).isEqualTo(code);
    }

    @Test
    void saysThatAnOrdinaryAppCannotRefresh() {
        assertThat(refreshError(login())).isEqualTo("refresh_token_missing");
    }

    @Test
    void introspectsAtLinkedInsEndpoint() {
        serve(ISSUER + "/v2/introspectToken", "{\"active\":true,\"status\":\"active\"}");
        OAuthToken token = login();

        assertThat(site.flow().introspect(token).status()).isEqualTo("ok");
        assertLastCall("POST " + ISSUER + "/v2/introspectToken");
    }
}
