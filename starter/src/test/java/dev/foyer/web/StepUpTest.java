package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepUpTest extends UsualShop {

    @BeforeEach
    void grantTheFirstLevelThatIsAskedFor() {
        provider.idToken(claims ->
                claims.claim("acr", asked().getOrDefault("acr_values", "bronze").split(" ", -1)[0]));
    }

    @Test
    void takesASignedOutVisitorToThePageInOneLogin() {
        int before = codesSent();

        assertThat(browser.open("/vault/gold").body()).isEqualTo("gold");
        assertThat(asked()).containsEntry("acr_values", "gold platinum").doesNotContainKey("max_age");
        assertThat(codesSent()).isEqualTo(before + 1);
    }

    @Test
    void stepsUpOnceUnderANewSessionIdAndReturnsToThePage() {
        signIn();
        Map<String, String> before = browser.cookies("/");

        assertThat(browser.open("/vault/gold?box=7").pathAndQuery()).isEqualTo("/vault/gold?box=7");

        assertThat(browser.get("/vault/gold").body()).isEqualTo("gold");
        app.clock().advance(Duration.ofSeconds(10));
        HttpBrowser copy = app.browser();
        before.forEach(copy::setCookie);
        assertThat(copy.send("GET", "/admin").refusal()).isEqualTo("401 login_required");
    }

    @Test
    void acceptsAnyOfTheLevels() {
        provider.idToken(claims -> claims.claim("acr", "platinum"));
        signIn();

        assertThat(browser.get("/vault/gold").body()).isEqualTo("gold");
    }

    @Test
    void tellsAFormThatNothingWasDoneAndLeadsBackToItsPage() {
        signIn();

        Page page = browser.post("/vault/gold", "Referer: " + app.origin() + "/orders/7");

        assertThat(page.refusal()).isEqualTo("401 step_up_required");
        assertThat(browser.open(page.link("Sign in again")).pathAndQuery()).isEqualTo("/orders/7");
        assertThat(browser.post("/vault/gold").body()).isEqualTo("gold");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void givesAScriptALinkThatMeetsTheDemand(boolean signedIn) {
        if (signedIn) {
            signIn();
        }

        Page problem = browser.send("GET", "/vault/gold");
        browser.open((String) problem.json().get("loginUrl"));

        assertThat(problem.refusal()).isEqualTo(signedIn ? "401 step_up_required" : "401 login_required");
        assertThat(browser.send("GET", "/vault/gold").body()).isEqualTo("gold");
    }

    @Test
    void sendsHtmxToTheStepUp() {
        signIn();

        Page problem = browser.send("GET", "/vault/gold", "HX-Request: true", "Referer: " + app.origin() + "/orders/7");

        assertThat(problem.refusal()).isEqualTo("401 step_up_required");
        assertThat(browser.open(problem.header("HX-Redirect")).pathAndQuery()).isEqualTo("/orders/7");
        assertThat(asked()).containsEntry("acr_values", "gold platinum");
    }

    @ParameterizedTest
    @ValueSource(strings = {"silver", "GOLD", ""})
    void stopsAtAnotherLevelAndKeepsTheOldSession(String level) {
        signIn();
        provider.idToken(claims -> claims.claim("acr", level.isEmpty() ? null : level));

        Page page = browser.open("/vault/gold");

        assertThat(page.refusal()).isEqualTo("502 id_token_acr_mismatch");
        assertThat(browser.get("/admin").body()).isEqualTo("orders");
        assertThat(browser.send("GET", "/vault/gold").refusal()).isEqualTo("401 step_up_required");
    }

    @Test
    void reachesThePageWhenASecondTrySucceeds() {
        signIn();
        provider.idToken(claims -> claims.claim("acr", "silver"));
        Page failed = browser.open("/vault/gold");
        provider.behave();
        grantTheFirstLevelThatIsAskedFor();

        assertThat(browser.open(failed.link("Try again")).body()).isEqualTo("gold");
    }

    @Test
    void asksAgainOnlyAfterMaxAgeAndTheLeeway() {
        signIn();
        app.clock().advance(Duration.ofSeconds(330));
        assertThat(browser.get("/vault/recent").body()).isEqualTo("recent");

        app.clock().advance(Duration.ofSeconds(1));

        assertThat(browser.send("GET", "/vault/recent").refusal()).isEqualTo("401 step_up_required");
        assertThat(browser.open("/vault/recent").body()).isEqualTo("recent");
        assertThat(asked()).containsEntry("max_age", "300").doesNotContainKey("acr_values");
    }

    @Test
    void stopsAtAnOldAuthenticationAndKeepsTheOldSession() {
        long then = app.clock().instant().getEpochSecond();
        provider.idToken(claims -> claims.claim("auth_time", then));
        signIn();
        app.clock().advance(Duration.ofMinutes(6));

        assertThat(browser.open("/vault/recent").refusal()).isEqualTo("502 id_token_auth_too_old");
        assertThat(browser.get("/admin").body()).isEqualTo("orders");
    }

    @Test
    void takesNoLoginWithoutAuthTimeForARecentOne() {
        provider.idToken(claims -> claims.claim("auth_time", null));
        signIn();

        assertThat(browser.open("/vault/recent").refusal()).isEqualTo("502 id_token_time_invalid");
    }

    @Test
    void opensAPageWithAMaxAgeOfZeroJustAfterAnAuthentication() {
        assertThat(browser.open("/vault/now").body()).isEqualTo("now");
        assertThat(asked()).containsEntry("max_age", "0");

        app.clock().advance(Duration.ofSeconds(31));

        assertGoesToTheProvider(browser.get("/vault/now"));
    }

    @Test
    void doesNotLoopWhenTheAuthenticationAgesOnAConsentPage() {
        Page approval = approve("/vault/now");
        app.clock().advance(Duration.ofMinutes(1));

        assertThat(browser.finish(approval).refusal()).isEqualTo("401 step_up_required");
    }

    @Test
    void sendsHtmxToNoSecondStepUpThatUndoesTheFirst() {
        browser.open("/vault/gold");

        Page problem = browser.send("GET", "/vault/silver", "HX-Request: true");

        assertThat(problem.refusal()).isEqualTo("401 step_up_required");
        assertThat(problem.header("HX-Redirect")).isNull();
    }

    @Test
    void asksBeforeASecondStepUpThatUndoesTheFirst() {
        browser.open("/vault/gold");

        Page page = browser.get("/vault/silver");

        assertThat(page.refusal()).isEqualTo("401 step_up_required");
        assertThat(browser.open(page.link("Sign in again")).body()).isEqualTo("silver");
        app.clock().advance(Duration.ofSeconds(5));
        assertThat(browser.open("/vault/gold").body()).isEqualTo("gold");
    }

    @ParameterizedTest
    @ValueSource(strings = {"step_up=AAAA", "step_up=%25", "step_up=&acr_values="})
    void makesAPlainLoginOfAChangedLink(String changed) {
        String link = (String) browser.send("GET", "/vault/gold").json().get("loginUrl");

        browser.open(link.replace("step_up=", changed));

        assertThat(asked()).doesNotContainKey("acr_values");
        assertThat(browser.send("GET", "/vault/gold").refusal()).isEqualTo("401 step_up_required");
    }

    @Test
    void asksForTheCommonLevelAndTheShorterAgeOfClassAndMethod() {
        assertThat(browser.open("/vault/inner").body()).isEqualTo("inner");
        assertThat(asked()).containsEntry("acr_values", "gold").containsEntry("max_age", "60");
    }

    @Test
    void sparesAPersonWithoutTheRoleTheStepUp() {
        signIn();

        assertThat(browser.get("/vault/keys").refusal()).isEqualTo("403 role_required");
    }

    @Test
    void gainsNeitherLevelNorFreshnessByARefresh() {
        signIn();
        app.clock().advance(Duration.ofMinutes(6));

        refreshWith("gold", app.clock().instant().getEpochSecond());

        assertThat(browser.send("GET", "/vault/gold").refusal()).isEqualTo("401 step_up_required");
        assertThat(browser.send("GET", "/vault/recent").refusal()).isEqualTo("401 step_up_required");
    }

    @Test
    void losesNeitherLevelNorFreshnessByARefresh() {
        browser.open("/vault/inner");

        refreshWith("bronze", 1);

        assertThat(browser.get("/vault/inner").body()).isEqualTo("inner");
    }

    private void refreshWith(String acr, long authTime) {
        provider.idToken(claims -> claims.claim("acr", acr).claim("auth_time", authTime));
        assertThat(browser.post("/vault/refresh").body()).isEqualTo("refreshed");
    }

    private Map<String, String> asked() {
        return provider.authorizationEndpoint().lastRequest().query();
    }
}
