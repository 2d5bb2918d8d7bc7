package dev.foyer.core.provider.preset;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.Reply;
import dev.foyer.core.token.OAuthToken;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlackTest extends PresetScenario {
    private static final String TOKEN = "https://slack.com/api/openid.connect.token";
    private static final String USERINFO = "https://slack.com/api/openid.connect.userInfo";
    private static final String KEYS = "https://slack.com/openid/connect/keys";
    private static final String DISCOVERY = "https://slack.com/.well-known/openid-configuration";

    @BeforeEach
    void answerAsSlack() {
        use("slack", Map.of());
        serve(DISCOVERY, """
                {"issuer":"https://slack.com","authorization_endpoint":"https://slack.com/openid/connect/authorize",
                 "token_endpoint":"%s","userinfo_endpoint":"%s","jwks_uri":"%s",
                 "token_endpoint_auth_methods_supported":["client_secret_post","client_secret_basic"],
                 "id_token_signing_alg_values_supported":["RS256"]}""".formatted(TOKEN, USERINFO, KEYS));
        serveKeys(KEYS);
        serveTokens(TOKEN, """
                {"ok":true,"access_token":"xoxp-1","token_type":"Bearer","id_token":"ID_TOKEN"}""");
        idTokenSays("""
                {"iss":"https://slack.com","sub":"U01","https://slack.com/team_id":"T01"}""");
        serve(USERINFO, """
                {"ok":true,"sub":"U01","https://slack.com/user_id":"U01","https://slack.com/team_id":"T01","name":"Sam",
                 "email":"sam@example.test","email_verified":true,"picture":"https://avatars.slack-edge.com/1.png"}""");
    }

    @Test
    void signsInWithANonceInPlaceOfPkce() {
        assertUser(
                login(),
                person("U01", "Sam").email("sam@example.test", true).picture("https://avatars.slack-edge.com/1.png"));
        assertSentTo("https://slack.com/openid/connect/authorize", "openid profile email");
        assertThat(asked()).containsKey("nonce");
        assertCalls("GET " + DISCOVERY, "POST " + TOKEN, "GET " + KEYS, "GET " + USERINFO);
        assertSecretInBody();
        assertNoPkce();
    }

    @ParameterizedTest
    @CsvSource({
        "invalid_code, invalid_grant",
        "invalid_refresh_token, invalid_grant",
        "bad_client_secret, invalid_client",
        "invalid_client_id, invalid_client",
        "internal_error, provider_unavailable",
        "ratelimited, provider_unavailable",
        "bad_redirect_uri, token_error"
    })
    void tellsARefusalFromAnOutageByItsName(String theirs, String code) {
        at(TOKEN).replyAlways(Reply.json(200, Map.of("ok", false, "error", theirs)));

        assertThat(loginError()).isEqualTo(code);
    }

    @Test
    void refusesUserinfoThatIsNotOk() {
        serve(USERINFO, """
                {"ok":false,"error":"invalid_auth"}""");

        assertThat(loginError()).isEqualTo("userinfo_failed");
    }

    @Test
    void admitsAMemberOfTheAllowedWorkspace() {
        site.settings.allow(allow -> allow.tenants(List.of("T01")));

        assertThat(login().user().id()).isEqualTo("U01");
    }

    @Test
    void refusesAMemberOfAnotherWorkspace() {
        site.settings.allow(allow -> allow.tenants(List.of("T02")));

        assertThat(loginError()).isEqualTo("tenant_not_allowed");
    }

    @Test
    void acceptsAnEmptyNonceAtARefresh() {
        serveTokens(TOKEN, """
                {"ok":true,"access_token":"xoxe.xoxp-1","token_type":"Bearer","id_token":"ID_TOKEN",
                 "refresh_token":"xoxe-1","expires_in":43200}""");
        OAuthToken first = login();
        idClaims.put("nonce", "");

        assertThat(refresh(first).expiresAt()).isEqualTo(clock.instant().plusSeconds(43200));
    }

    @Test
    void usesPkceIfTheAppTurnsItOn() {
        site.settings.requests(requests -> requests.usePkce(true));

        login();

        assertThat(tokenRequest().form()).containsKey("code_verifier");
    }
}
