package dev.foyer.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.audit.AuditEvent;
import dev.foyer.sample.testing.Chromium;
import dev.foyer.sample.testing.DemoLogin;
import dev.foyer.sample.testing.NeedsChromium;
import dev.foyer.sample.testing.PlainBrowser;
import dev.foyer.sample.testing.RunningApp;
import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The token and the sessions on the profile page, with the demo provider. */
@ExtendWith(NeedsChromium.class)
class SessionControlsTest {
    @AutoClose
    private final RunningApp app = RunningApp.start();

    private final Chromium browser = Chromium.shared();

    @BeforeEach
    void signIn() {
        browser.open(app.url("/profile"));
        DemoLogin.signIn(browser, "admin");
        browser.awaitUrl(app.url("/profile"));
    }

    @Test
    void refreshingKeepsTheNameAndTheRoles() {
        browser.submit("#refresh");
        browser.submit("#refresh");

        assertThat(app.events(AuditEvent.Type.TOKEN_REFRESHED)).hasSize(2);
        assertThat(browser.text("#time-left")).matches("\\d+ min \\d+ s left");
        assertThat(browser.text("#name")).isEqualTo("Ada Admin");
        assertThat(browser.text("#roles")).contains("user", "admin");
    }

    @Test
    void endsAnotherBrowsersSessionAndKeepsThisOne() {
        PlainBrowser other = signInElsewhere("admin");
        browser.open(app.url("/profile"));
        assertThat(browser.text("#sessions")).containsSubsequence("This browser", "Another browser");

        browser.submit("#sessions button");

        assertThat(browser.text("#sessions")).contains("This browser").doesNotContain("Another browser");
        assertThat(homePageOf(other)).contains("Come on in.");
    }

    @Test
    void signingOutEverywhereEndsEverySessionOfThePersonAndNobodyElses() {
        PlainBrowser samePerson = signInElsewhere("admin");
        PlainBrowser someoneElse = signInElsewhere("alice");

        browser.click("#sign-out-everywhere");

        browser.awaitUrl(app.url("/oauth/signed-out"));
        browser.open(app.url("/"));
        assertThat(browser.text("h1")).isEqualTo("Come on in.");
        assertThat(homePageOf(samePerson)).contains("Come on in.");
        assertThat(homePageOf(someoneElse)).contains("Welcome, Alice Archer.");
    }

    private PlainBrowser signInElsewhere(String username) {
        PlainBrowser other = new PlainBrowser();
        URI loginPage = other.redirectFrom(app.url("/profile"));
        other.open(
                other.submit(loginPage.toString(), Map.of("username", username)).toString());
        assertThat(homePageOf(other)).contains("Welcome, ");
        return other;
    }

    private String homePageOf(PlainBrowser other) {
        return other.open(app.url("/")).body();
    }
}
