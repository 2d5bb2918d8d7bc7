package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.ScriptedProvider;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Step-up and {@code reauth-after} in an app with several providers, of which one gives no ID tokens. */
class StepUpChoiceTest {

    @RegisterExtension
    static final TestApp app = withMoreProviders(Shop.app(Vault.class).with("foyer.session.reauth-after=15m"));

    private final ScriptedProvider provider = app.provider();
    private final HttpBrowser browser = app.browser();

    private static TestApp withMoreProviders(TestApp app) {
        ScriptedProvider provider = app.provider();
        provider.publicClient("partner");
        provider.publicClient("plain");
        return app.with(
                "foyer.providers.partner.issuer=" + provider.issuer(),
                "foyer.providers.partner.client-id=partner",
                "foyer.providers.plain.auth-url="
                        + provider.authorizationEndpoint().url(),
                "foyer.providers.plain.token-url=" + provider.tokenEndpoint().url(),
                "foyer.providers.plain.userinfo-url="
                        + provider.userinfoEndpoint().url(),
                "foyer.providers.plain.client-id=plain");
    }

    @Test
    void letsASignedOutVisitorChooseAndThenStepsUpWithThatProvider() {
        provider.idToken(claims -> claims.claim("acr", asked().containsKey("acr_values") ? "gold" : "bronze"));

        Page choice = browser.open("/vault/gold");

        assertThat(browser.open(choice.link("Partner")).body()).isEqualTo("gold");
        assertThat(asked()).containsEntry("client_id", "partner").containsEntry("acr_values", "gold platinum");
    }

    @Test
    void givesAScriptALinkThatHoldsForTheSessionsProviderAlone() {
        browser.open("/oauth/login/partner");
        String link = (String) browser.send("GET", "/vault/gold").json().get("loginUrl");

        assertThat(browser.get(link).location()).contains("client_id=partner", "acr_values=gold");
        assertThat(browser.get(link.replace("/partner", "/work")).location()).doesNotContain("acr_values");
    }

    @Test
    void stepsUpWithoutALoginPageWhenAutoRedirectIsOff() {
        try (TestApp manual =
                Shop.app(Vault.class).with("foyer.auto-redirect=false").start()) {
            HttpBrowser visitor = manual.browser();
            Page choice = visitor.open("/vault/gold");
            visitor.open("/oauth/login/work");

            assertThat(choice.url()).hasPath("/oauth/login");
            assertThat(visitor.get("/vault/gold").location()).contains("acr_values=gold");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/vault/gold", "/vault/recent"})
    void believesNoProviderWithoutIdTokensAndOffersTheOthers(String path) {
        long now = app.clock().instant().getEpochSecond();
        provider.signsIn(ScriptedProvider.SUBJECT, Map.of("acr", "gold", "auth_time", now));
        browser.open("/oauth/login/plain");

        Page page = browser.open(path);

        assertThat(page.refusal()).isEqualTo("502 step_up_unsupported");
        assertThat(browser.get("/admin").body()).isEqualTo("orders");
        Page end = browser.open(browser.open(page.link("another way")).link("Work"));
        assertThat("/vault/" + end.body()).isEqualTo(path);
    }

    @Test
    void asksForTheShorterOfReauthAfterAndMaxAge() {
        browser.open("/oauth/login/work");
        assertThat(asked()).containsEntry("max_age", "900");
        app.clock().advance(Duration.ofMinutes(6));

        assertThat(browser.open("/vault/recent").body()).isEqualTo("recent");
        assertThat(asked()).containsEntry("max_age", "300");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void refusesTheOldAuthenticationAfterReauthAfter(boolean cookiesDeleted) {
        long then = app.clock().instant().getEpochSecond();
        provider.idToken(claims -> claims.claim("auth_time", then));
        browser.open("/oauth/login/work");
        app.clock().advance(Duration.ofMinutes(16));
        HttpBrowser later = cookiesDeleted ? app.browser() : browser;

        Page page = later.open(later.open("/admin").link("Work"));

        assertThat(page.refusal()).isEqualTo("502 id_token_auth_too_old");
        provider.behave();
        assertThat(later.open(page.link("Try again")).body()).isEqualTo("orders");
    }

    @Test
    void asksNoMaxAgeOfAProviderThatCouldNotProveIt() {
        assertThat(browser.open("/oauth/login/plain?return_to=/admin").body()).isEqualTo("orders");
        assertThat(asked()).doesNotContainKey("max_age");
    }

    private Map<String, String> asked() {
        return provider.authorizationEndpoint().lastRequest().query();
    }
}
