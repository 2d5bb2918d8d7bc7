package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeveralProvidersTest {
    @RegisterExtension
    static final TestApp app = Shop.app()
            .with(
                    "foyer.pages.title=<b>Tea</b> & Co",
                    "foyer.providers.work.display-name=Work",
                    "foyer.providers.club.display-name=<i>Club</i>",
                    "foyer.providers.club.issuer=${foyer.providers.work.issuer}",
                    "foyer.providers.club.client-id=club-shop",
                    "foyer.providers.club.provider-logout=false",
                    "foyer.providers.twin.logout-url=${foyer.providers.work.issuer}/bye",
                    "foyer.providers.twin.issuer=${foyer.providers.work.issuer}",
                    "foyer.providers.twin.client-id=${foyer.providers.work.client-id}",
                    "foyer.providers.twin.client-secret=${foyer.providers.work.client-secret}");

    private final HttpBrowser browser = app.browser();

    @Test
    void letsThePersonChooseAndThenReturnsToThePage() {
        app.provider().publicClient("club-shop");
        Page choice = browser.open("/orders/7?tab=a%20b");
        assertThat(choice.url().getPath()).isEqualTo("/oauth/login");

        assertThat(browser.open(choice.link("Club")).pathAndQuery()).isEqualTo("/orders/7?tab=a%20b");
        assertThat(browser.get("/oauth/session").body()).contains("\"provider\":\"club\"");
    }

    @Test
    void showsTheTitleAndTheNamesAsText() {
        Document page = browser.get("/oauth/login").html();

        assertThat(page.select("main li > a").eachText())
                .containsExactlyInAnyOrder("Continue with Work", "Continue with <i>Club</i>", "Continue with Twin");
        assertThat(page.select("main").text()).startsWith("<b>Tea</b> & Co");
    }

    @Test
    void logsWhatToRegisterAtEachProvider() {
        String base = app.origin() + "/oauth";

        assertThat(app.startupLines())
                .filteredOn(line -> line.startsWith("At provider"))
                .hasSize(3)
                .contains(
                        "At provider club, register the redirect URI " + base + "/callback/club",
                        "At provider twin, register the redirect URI " + base + "/callback/twin"
                                + " and the post-logout redirect URI " + base + "/signed-out");
    }

    @Test
    void pointsAScriptAtTheChoice() {
        assertThat(browser.send("GET", "/orders/7").json()).containsEntry("loginUrl", "/oauth/login");
    }

    @Test
    void retriesWithTheProviderThatFailed() {
        app.provider().deny("access_denied");

        assertThat(browser.open("/oauth/login/work").link("Try again")).isEqualTo("/oauth/login/work");
    }

    @ParameterizedTest
    @CsvSource({"work, club", "club, work", "work, twin", "twin, work"})
    void refusesOneProvidersAnswerAtTheOthersCallback(String meant, String other) {
        app.provider().publicClient("club-shop");
        String callback = browser.next(browser.get("/oauth/login/" + meant)).location();
        int codesSent = app.provider().tokenEndpoint().requests().size();

        Page page = browser.open(callback.replace("/callback/" + meant, "/callback/" + other));

        assertThat(page.refusal()).isEqualTo("400 state_binding_mismatch");
        assertThat(app.provider().tokenEndpoint().requests()).hasSize(codesSent);
        assertThat(browser.open(callback).body()).isEqualTo("Hello Sam Example");
        assertThat(browser.get("/oauth/session").body()).contains("\"provider\":\"" + meant + "\"");
    }

    @Test
    void refusesARedirectUriThatIsTheOthersUsualOne() {
        try (TestApp clash = Shop.app()
                .with(
                        "foyer.providers.club.issuer=${foyer.providers.work.issuer}",
                        "foyer.providers.club.client-id=club-shop",
                        "foyer.providers.club.redirect-uri=http://localhost/oauth/callback/work")) {
            assertThatThrownBy(clash::start)
                    .rootCause()
                    .hasMessageContaining("foyer.providers.club.redirect-uri has the same path");
        }
    }
}
