package dev.foyer.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.audit.AuditEvent;
import dev.foyer.sample.testing.Chromium;
import dev.foyer.sample.testing.DemoLogin;
import dev.foyer.sample.testing.NeedsChromium;
import dev.foyer.sample.testing.RunningApp;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** What people do in the middle of a login: more tabs, Back and reload. */
@ExtendWith(NeedsChromium.class)
class BrowserNavigationTest {
    private static final List<String> TABS = List.of("1", "2", "3");

    @AutoClose
    private static RunningApp app;

    private final Chromium browser = Chromium.shared();

    @BeforeAll
    static void startApp() {
        app = RunningApp.startWith(Orders.class);
    }

    @BeforeEach
    void clearRecords() {
        app.clearRecords();
    }

    @Test
    void returnsToExactlyTheAddressThatWasAskedFor() {
        browser.open(app.url("/orders/7?tab=a%20b"));
        DemoLogin.signIn(browser, "alice");

        assertShowsOrder("7", "?tab=a%20b");
    }

    @ParameterizedTest
    @CsvSource({"1, 2, 3", "3, 2, 1", "2, 3, 1"})
    void tabsThatStartInTurnEachLandOnTheirOwnPage(String first, String second, String third) {
        browser.open(app.url("/"));
        String opener = browser.driver().getWindowHandle();
        for (String tab : TABS) {
            browser.switchTo(opener);
            browser.driver().executeScript("open(arguments[0], arguments[1])", "/orders/" + tab, tab);
            browser.switchTo(tab);
            DemoLogin.awaitPage(browser);
        }

        finishLogins(List.of(first, second, third), "");
    }

    @ParameterizedTest
    @CsvSource({"1, 2, 3", "3, 1, 2"})
    void tabsThatStartAtOnceWithNoCookieEachLandOnTheirOwnPage(String first, String second, String third) {
        browser.open(app.url("/"));
        assertThat(browser.driver().manage().getCookies()).isEmpty();
        browser.driver().executeScript("for (const tab of arguments[0]) open(`/orders/${tab}?together`, tab)", TABS);

        finishLogins(List.of(first, second, third), "?together");
    }

    @Test
    void aUsedCallbackThatIsSentAgainLandsInTheAppWithoutASecondExchange() {
        signInAtProfile();

        browser.open(app.callbacks().get(0).url());

        assertStillSignedInAfterOneExchange();
    }

    @Test
    void goingBackToTheProviderAndSigningInAgainLandsInTheAppWithoutASecondExchange() {
        signInAtProfile();

        browser.driver().navigate().back();
        DemoLogin.signIn(browser, "alice");

        assertStillSignedInAfterOneExchange();
    }

    @Test
    void goingBackFromTheProviderAndOpeningAnotherPageStartsAFreshLogin() {
        browser.open(app.url("/"));
        browser.click("nav a[href='/profile']");
        DemoLogin.awaitPage(browser);
        String abandoned = browser.url();

        browser.driver().navigate().back();
        browser.click("nav a[href='/activity']");
        DemoLogin.awaitPage(browser);
        assertThat(browser.url()).isNotEqualTo(abandoned);
        DemoLogin.signIn(browser, "alice");

        browser.awaitUrl(app.url("/activity"));
        assertThat(browser.text("#who")).isEqualTo("Alice Archer");
    }

    private void finishLogins(List<String> tabs, String query) {
        for (String tab : tabs) {
            browser.switchTo(tab);
            DemoLogin.signIn(browser, "alice");
            assertShowsOrder(tab, query);
        }
    }

    private void assertShowsOrder(String id, String query) {
        browser.awaitUrl(app.url("/orders/" + id + query));
        assertThat(browser.text("body")).isEqualTo("Order " + id);
    }

    private void signInAtProfile() {
        browser.open(app.url("/profile"));
        DemoLogin.signIn(browser, "alice");
        browser.awaitUrl(app.url("/profile"));
    }

    private void assertStillSignedInAfterOneExchange() {
        assertThat(browser.text("#who")).isEqualTo("Alice Archer");
        assertThat(app.callbacks()).hasSize(2);
        assertThat(app.events(AuditEvent.Type.TOKEN_EXCHANGED)).hasSize(1);
        assertThat(app.events(AuditEvent.Type.TOKEN_EXCHANGE_FAILED)).isEmpty();
    }

    static class Orders {
        @Bean
        RouterFunction<ServerResponse> orderPage() {
            return RouterFunctions.route()
                    .GET(
                            "/orders/{id}",
                            request -> ServerResponse.ok()
                                    .contentType(MediaType.TEXT_PLAIN)
                                    .body("Order " + request.pathVariable("id")))
                    .build();
        }

        /** Answers no tab until all have asked, so that none can carry a cookie that another was given. */
        @Bean
        Filter startingLine() {
            Phaser tabs = new Phaser(TABS.size());
            return (request, response, chain) -> {
                if (request.getParameter("together") != null && ((HttpServletRequest) request).getCookies() == null) {
                    tabs.arriveAndAwaitAdvance();
                }
                chain.doFilter(request, response);
            };
        }
    }
}
