package dev.foyer.core.provider.preset;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GitLabTest extends PresetScenario {
    @Test
    void signsInWithInheritedGroupsAsRoles() {
        use("gitlab", Map.of());

        assertSignsInAt("https://gitlab.com");
    }

    @Test
    void signsInAtAnInstanceUnderAPath() {
        use("gitlab", Map.of("base-url", "code.example.test/gitlab/"));

        assertSignsInAt("https://code.example.test/gitlab");
    }

    @Test
    void rotatesBothTokensAtARefresh() {
        use("gitlab", Map.of());
        answerAt("https://gitlab.com");
        OAuthToken first = login();
        serveTokens("https://gitlab.com/oauth/token", """
                {"access_token":"a2","token_type":"bearer","expires_in":7200,"refresh_token":"r2","created_at":1700003000}""");

        OAuthToken second = refresh(first);

        assertThat(tokenRequest().form()).isEqualTo(Map.of("grant_type", "refresh_token", "refresh_token", "r1"));
        assertThat(second.refreshToken()).isEqualTo("r2");
        assertUser(second, sam());
    }

    private void assertSignsInAt(String base) {
        answerAt(base);

        assertUser(login(), sam());
        assertSentTo(base + "/oauth/authorize", "openid profile email");
        assertCalls(
                "GET " + base + "/.well-known/openid-configuration",
                "POST " + base + "/oauth/token",
                "GET " + base + "/oauth/discovery/keys",
                "GET " + base + "/oauth/userinfo");
        assertSecretInHeader();
    }

    private void answerAt(String base) {
        serve(base + "/.well-known/openid-configuration", """
                {"issuer":"%1$s","authorization_endpoint":"%1$s/oauth/authorize","token_endpoint":"%1$s/oauth/token",
                 "userinfo_endpoint":"%1$s/oauth/userinfo","jwks_uri":"%1$s/oauth/discovery/keys",
                 "revocation_endpoint":"%1$s/oauth/revoke","introspection_endpoint":"%1$s/oauth/introspect",
                 "token_endpoint_auth_methods_supported":["client_secret_basic","client_secret_post"],
                 "id_token_signing_alg_values_supported":["RS256"]}""".formatted(base));
        serveKeys(base + "/oauth/discovery/keys");
        serveTokens(base + "/oauth/token", """
                {"access_token":"a1","token_type":"bearer","expires_in":7200,"refresh_token":"r1",
                 "scope":"openid profile email","created_at":1700000000,"id_token":"ID_TOKEN"}""");
        idTokenSays("""
                {"iss":"%s","sub":"77","groups_direct":["acme"]}""".formatted(base));
        serve(base + "/oauth/userinfo", """
                {"sub":"77","name":"Sam Example","nickname":"sam","email":"sam@example.test","email_verified":true,
                 "groups":["acme","acme/shop"],"https://gitlab.org/claims/groups/owner":["acme"]}""");
    }

    private static OAuthUser.Builder sam() {
        return person("77", "Sam Example").email("sam@example.test", true).roles(List.of("acme", "acme/shop"));
    }
}
