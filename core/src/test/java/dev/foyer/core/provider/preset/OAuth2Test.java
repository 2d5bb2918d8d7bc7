package dev.foyer.core.provider.preset;

import static dev.foyer.core.testing.Refusals.problemsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.token.OAuthToken;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OAuth2Test extends PresetScenario {
    private static final String SITE = "https://social.example.test";

    @Test
    void signsInAtExplicitUrlsWithMappedClaims() {
        use("oauth2", Map.of());
        site.settings
                .endpoints(endpoints -> endpoints
                        .authUrl(SITE + "/dialog")
                        .tokenUrl(SITE + "/token")
                        .userinfoUrl(SITE + "/me?fields=id,name"))
                .claims(claims -> claims.picture("picture.data.url"));
        site.client(client -> client.scopes(List.of("basic")));
        serveTokens(SITE + "/token", """
                {"access_token":"a1","refresh_token":"r1","expires_in":"3600"}""");
        serve(SITE + "/me", """
                {"id":7,"name":"Sam Example","email":"sam@example.test","picture":{"data":{"url":"https://cdn.example.test/7"}}}""");

        OAuthToken token = login();

        assertUser(
                token,
                person("7", "Sam Example").email("sam@example.test", false).picture("https://cdn.example.test/7"));
        assertSentTo(SITE + "/dialog", "basic");
        assertThat(asked()).doesNotContainKey("nonce");
        assertCalls("POST " + SITE + "/token", "GET " + SITE + "/me?fields=id,name");
        assertThat(refresh(token).user()).isEqualTo(token.user());
    }

    @Test
    void namesTheUrlsThatAreMissing() {
        use("oauth2", Map.of());
        site.settings.endpoints(endpoints -> endpoints.authUrl(SITE + "/dialog"));

        assertThat(problemsOf(site::started))
                .containsOnlyKeys("foyer.providers.work.token-url", "foyer.providers.work.userinfo-url");
    }
}
