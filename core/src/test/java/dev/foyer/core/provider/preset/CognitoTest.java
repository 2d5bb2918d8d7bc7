package dev.foyer.core.provider.preset;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CognitoTest extends PresetScenario {
    private static final String POOL = "eu-west-1_AbC123";
    private static final String ISSUER = "https://cognito-idp.eu-west-1.amazonaws.com/" + POOL;
    private static final String PAGES = "https://shop.auth.eu-west-1.amazoncognito.com";
    private static final String CUSTOM = "https://login.example.test";

    @BeforeEach
    void usePool() {
        use("cognito", Map.of("user-pool-id", POOL));
    }

    @Test
    void signsInAtEndpointsOnAnotherHostThanTheIssuer() {
        assertSignsInAt(ISSUER, PAGES);
    }

    @Test
    void signsInAtACustomDomain() {
        use("cognito", Map.of("user-pool-id", POOL, "domain", "https://Login.example.test/"));

        assertSignsInAt(ISSUER, CUSTOM);
    }

    @Test
    void signsInAtAPoolWithTheNewerKindOfIssuer() {
        String issuer = "https://issuer-cognito-idp.eu-west-1.amazonaws.com/" + POOL;
        use("cognito", Map.of("issuer", issuer));

        assertSignsInAt(issuer, PAGES);
    }

    @Test
    void refusesACustomDomainThatTheAppDidNotName() {
        answerAt(ISSUER, CUSTOM);

        assertThat(loginError()).isEqualTo("discovery_host_mismatch");
    }

    @Test
    void dropsAGroupThatTheRefreshedTokenLacks() {
        answerAt(ISSUER, PAGES);
        OAuthToken first = login();
        idClaims.remove("cognito:groups");

        assertUser(refresh(first), sam());
    }

    private void assertSignsInAt(String issuer, String pages) {
        answerAt(issuer, pages);

        assertUser(login(), sam().role("admins"));
        assertSentTo(pages + "/oauth2/authorize", "openid profile email");
        assertThat(asked()).containsEntry("code_challenge_method", "S256");
        assertCalls(
                "GET " + issuer + "/.well-known/openid-configuration",
                "POST " + pages + "/oauth2/token",
                "GET " + issuer + "/.well-known/jwks.json",
                "GET " + pages + "/oauth2/userInfo");
    }

    private void answerAt(String issuer, String pages) {
        serve(issuer + "/.well-known/openid-configuration", """
                {"issuer":"%1$s","jwks_uri":"%1$s/.well-known/jwks.json",
                 "authorization_endpoint":"%2$s/oauth2/authorize","token_endpoint":"%2$s/oauth2/token",
                 "userinfo_endpoint":"%2$s/oauth2/userInfo","revocation_endpoint":"%2$s/oauth2/revoke",
                 "end_session_endpoint":"%2$s/logout","id_token_signing_alg_values_supported":["RS256"],
                 "token_endpoint_auth_methods_supported":["client_secret_basic","client_secret_post"]}""".formatted(issuer, pages));
        serveKeys(issuer + "/.well-known/jwks.json");
        serveTokens(pages + "/oauth2/token", """
                {"id_token":"ID_TOKEN","access_token":"a1","refresh_token":"r1","expires_in":3600,"token_type":"Bearer"}""");
        idTokenSays("""
                {"iss":"%s","sub":"5f2c","token_use":"id","cognito:username":"sam","cognito:groups":["admins"]}""".formatted(issuer));
        serve(pages + "/oauth2/userInfo", """
                {"sub":"5f2c","email":"sam@example.test","email_verified":"true","username":"sam"}""");
    }

    private static OAuthUser.Builder sam() {
        return person("5f2c", "sam").email("sam@example.test", true);
    }
}
