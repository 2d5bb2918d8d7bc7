package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SeveralProvidersTest {
    @RegisterExtension
    static final TestApp app = Shop.app()
            .with(
                    "foyer.pages.title=<b>Tea</b> & Co",
                    "foyer.providers.work.display-name=Work",
                    "foyer.providers.club.display-name=<i>Club</i>",
                    "foyer.providers.club.issuer=${foyer.providers.work.issuer}",
                    "foyer.providers.club.client-id=club-shop");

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

        assertThat(page.select("a").eachText())
                .containsExactlyInAnyOrder("Continue with Work", "Continue with <i>Club</i>");
        assertThat(page.select("main").text()).startsWith("<b>Tea</b> & Co");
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

    @Test
    void refusesOneProvidersAnswerAtTheOthersCallback() {
        String callback = browser.next(browser.get("/oauth/login/work")).location();

        assertThat(browser.open(callback.replace("/callback/work", "/callback/club"))
                        .refusal())
                .isEqualTo("400 state_binding_mismatch");
    }
}
