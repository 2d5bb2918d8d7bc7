package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LongReturnPathTest {
    private static final String AT_THE_LIMIT = "/admin?q=" + "%C3%A9".repeat(1363) + "abcde";

    // The limit on a response's headers stays at Tomcat's 8 KB.
    @RegisterExtension
    static final TestApp app = Shop.app().with("server.max-http-request-header-size=16KB");

    private final HttpBrowser browser = app.browser();

    @Test
    void landsOnAPathOfEightKilobytesThroughARefresh() {
        Page page = browser.open(AT_THE_LIMIT);

        assertThat(page.html().select("meta[http-equiv=refresh]").attr("content"))
                .isEqualTo("0;url=" + AT_THE_LIMIT);
        assertThat(browser.get(page.link("Continue")).body()).isEqualTo("orders");
    }

    @Test
    void refusesAPathOneCharacterLonger() {
        assertThat(browser.open(AT_THE_LIMIT + "f").refusal()).isEqualTo("400 return_path_too_long");
    }
}
