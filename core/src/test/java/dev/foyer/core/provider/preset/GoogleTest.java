package dev.foyer.core.provider.preset;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.internal.concurrent.Background;
import dev.foyer.core.internal.settings.Demand;
import dev.foyer.core.internal.settings.SessionRules;
import dev.foyer.core.session.internal.SessionWiring;
import dev.foyer.core.session.internal.cache.MonotonicClock;
import dev.foyer.core.testing.CapturedLog;
import dev.foyer.core.testing.OpenSessionStore;
import dev.foyer.core.token.OAuthToken;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GoogleTest extends PresetScenario {
    private static final String TOKEN = "https://oauth2.googleapis.com/token";
    private static final String KEYS = "https://www.googleapis.com/oauth2/v3/certs";
    private static final String USERINFO = "https://openidconnect.googleapis.com/v1/userinfo";

    @BeforeEach
    void answerAsGoogle() {
        use("google", Map.of());
        serveKeys(KEYS);
        serveTokens(TOKEN, """
                {"access_token":"ya29.1","expires_in":3599,"refresh_token":"1//r","token_type":"Bearer","id_token":"ID_TOKEN",
                 "scope":"openid https://www.googleapis.com/auth/userinfo.email https://www.googleapis.com/auth/userinfo.profile"}""");
        idTokenSays("""
                {"iss":"https://accounts.google.com","azp":"shop","sub":"108","email":"sam@example.test","email_verified":true}""");
        serve(USERINFO, """
                {"sub":"108","name":"Sam Example","picture":"https://lh3.googleusercontent.com/a/1",
                 "email":"sam@example.test","email_verified":true}""");
    }

    @ParameterizedTest
    @ValueSource(strings = {"https://accounts.google.com", "accounts.google.com"})
    void signsInUnderEitherSpellingOfTheIssuer(String issuer) {
        idClaims.put("iss", issuer);

        OAuthToken token = login();

        assertUser(
                token,
                person("108", "Sam Example")
                        .email("sam@example.test", true)
                        .picture("https://lh3.googleusercontent.com/a/1"));
        assertThat(token.scopes()).contains("openid", "profile", "email");
        assertSentTo("https://accounts.google.com/o/oauth2/v2/auth", "openid profile email");
        assertCalls("POST " + TOKEN, "GET " + KEYS, "GET " + USERINFO);
        assertSecretInBody();
    }

    @Test
    void refusesAnyOtherSpellingOfTheIssuer() {
        idClaims.put("iss", "http://accounts.google.com");

        assertThat(loginError()).isEqualTo("id_token_issuer_mismatch");
    }

    @Test
    void admitsAMemberOfTheAllowedWorkspace() {
        site.settings.allow(allow -> allow.tenants(List.of("Example.test")));
        idClaims.put("hd", "example.test");

        assertThat(login().user().id()).isEqualTo("108");
    }

    @Test
    void refusesAPrivateAccountWithAnAddressInTheWorkspacesDomain() {
        site.settings.allow(allow -> allow.tenants(List.of("example.test")));

        assertThat(loginError()).isEqualTo("tenant_not_allowed");
    }

    @Test
    void keepsTheOnlyRefreshTokenThatGoogleGives() {
        site.settings.requests(requests -> requests.extraAuthParam("access_type", "offline"));
        OAuthToken first = login();
        serveTokens(TOKEN, """
                {"access_token":"ya29.2","expires_in":3599,"token_type":"Bearer","id_token":"ID_TOKEN"}""");

        assertThat(refresh(refresh(first)).accessToken()).isEqualTo("ya29.2");
        assertThat(tokenRequest().form()).containsEntry("refresh_token", "1//r");
        assertThat(asked()).containsEntry("access_type", "offline");
    }

    @Test
    void demandsNoAuthTimeWhereTheAppWantsRegularLoginsAndSaysSo() {
        SessionRules usual = SessionRules.DEFAULTS;
        SessionRules rules = new SessionRules(
                usual.idleTimeout(),
                usual.maxLifetime(),
                Duration.ofHours(8),
                false,
                usual.refresh(),
                null,
                Duration.ZERO);

        try (CapturedLog log = new CapturedLog()) {
            SessionWiring sessions = SessionWiring.of(
                    site.started().internal(), new OpenSessionStore(), rules, new Background(), MonotonicClock.SYSTEM);

            assertThat(sessions.stepUps()
                            .ofEveryLogin(site.flow().client().provider().internal()))
                    .isEqualTo(Demand.NONE);
            assertThat(log.warnings()).singleElement().asString().contains("reauth-after", "provider work");
        }
    }

    @Test
    void revokesAtGooglesEndpoint() {
        serve("https://oauth2.googleapis.com/revoke", "{}");
        OAuthToken token = login();

        assertThat(site.flow().revoke(token)).isTrue();
        assertLastCall("POST https://oauth2.googleapis.com/revoke");
    }

    @Test
    void givesWayToTheAppsOwnUrl() {
        site.settings.endpoints(endpoints -> endpoints.jwksUrl("https://mirror.example.test/certs"));
        serveKeys("https://mirror.example.test/certs");

        login();

        assertCalls("POST " + TOKEN, "GET https://mirror.example.test/certs", "GET " + USERINFO);
    }
}
