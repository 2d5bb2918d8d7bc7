package dev.foyer.core.provider.preset;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jwt.SignedJWT;
import dev.foyer.core.provider.TokenAuthStyle;
import java.text.ParseException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OktaTest extends PresetScenario {
    private static final String ORG = "https://acme.okta.com";

    @ParameterizedTest
    @CsvSource({
        "'', /oauth2/default, /oauth2/default/v1",
        "aus1Ab, /oauth2/aus1Ab, /oauth2/aus1Ab/v1",
        "org, '', /oauth2/v1"
    })
    void signsInAtEachKindOfServer(String server, String issuerPath, String endpointPath) {
        String base = ORG + endpointPath;
        answerAs(server, ORG + issuerPath, base);

        assertUser(
                login(),
                person("00u1", "Sam Example")
                        .email("sam@example.test", true)
                        .roles(List.of("Everyone", "Shop Admins")));
        assertSentTo(base + "/authorize", "openid profile email");
        assertCalls(
                "GET " + ORG + issuerPath + "/.well-known/openid-configuration",
                "POST " + base + "/token",
                "GET " + base + "/keys",
                "GET " + base + "/userinfo");
        assertSecretInHeader();
    }

    @Test
    void refusesATokenOfTheOrgServerAtACustomOne() {
        answerAs("default", ORG + "/oauth2/default", ORG + "/oauth2/default/v1");
        idClaims.put("iss", ORG);

        assertThat(loginError()).isEqualTo("id_token_issuer_mismatch");
    }

    @Test
    void addressesEachAssertionToTheEndpointThatItIsSentTo() throws ParseException {
        String base = ORG + "/oauth2/v1";
        answerAs("org", ORG, base);
        site.settings.requests(requests -> requests.tokenAuthStyle(TokenAuthStyle.CLIENT_SECRET_JWT));
        serve(base + "/introspect", "{\"active\":true}");

        site.flow().introspect(refresh(login()));

        for (String url : List.of(base + "/token", base + "/introspect")) {
            SignedJWT assertion = SignedJWT.parse(at(url).lastRequest().form().get("client_assertion"));
            assertThat(assertion.getJWTClaimsSet().getAudience()).containsExactly(url);
        }
    }

    private void answerAs(String server, String issuer, String base) {
        use("okta", Map.of("domain", "acme.okta.com", "auth-server", server));
        serve(issuer + "/.well-known/openid-configuration", """
                {"issuer":"%1$s","authorization_endpoint":"%2$s/authorize","token_endpoint":"%2$s/token",
                 "userinfo_endpoint":"%2$s/userinfo","jwks_uri":"%2$s/keys","introspection_endpoint":"%2$s/introspect",
                 "revocation_endpoint":"%2$s/revoke","end_session_endpoint":"%2$s/logout",
                 "token_endpoint_auth_methods_supported":
                   ["client_secret_basic","client_secret_post","client_secret_jwt","private_key_jwt","none"],
                 "id_token_signing_alg_values_supported":["RS256"]}""".formatted(issuer, base));
        serveKeys(base + "/keys");
        serveTokens(base + "/token", """
                {"token_type":"Bearer","expires_in":3600,"access_token":"a1","refresh_token":"r1",
                 "scope":"openid profile email","id_token":"ID_TOKEN"}""");
        idTokenSays("""
                {"iss":"%s","sub":"00u1","ver":1,"email":"sam@example.test","amr":["pwd"],"idp":"00o1"}""".formatted(issuer));
        serve(base + "/userinfo", """
                {"sub":"00u1","name":"Sam Example","preferred_username":"sam@example.test","email":"sam@example.test",
                 "email_verified":true,"groups":["Everyone","Shop Admins"]}""");
    }
}
