package dev.foyer.redis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.Eventually;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;

/** What a signed-in person must see while Redis is away, and afterwards. */
final class Outage {
    private Outage() {}

    static void assertOnlyProtectedPagesFail(HttpBrowser browser) {
        Page page = browser.get("/orders");
        assertThat(page.refusal()).isEqualTo("503 session_store_failed");
        assertThat(page.setCookies()).isEmpty();

        Page home = browser.get("/");
        assertThat(home.body()).isEqualTo("Hello stranger");
        assertThat(home.setCookies()).isEmpty();
    }

    static void assertComesBackSignedIn(HttpBrowser browser) {
        Eventually.holds("the app has Redis again", () -> browser.get("/orders").status() != 503);
        assertThat(browser.get("/orders").body()).isEqualTo("orders");
    }
}
