package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.OpenSessionStore;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionStoreOutageTest {
    private static final OpenSessionStore store = new OpenSessionStore();

    @RegisterExtension
    static final TestApp app = Shop.app().withBean(store);

    private final HttpBrowser browser = app.browser();

    @BeforeEach
    void signInAndLoseTheStore() {
        store.down = false;
        assertThat(browser.open("/admin").body()).isEqualTo("orders");
        store.down = true;
    }

    @Test
    void refusesAGuardedPageAndKeepsTheSessionForLater() {
        Page page = browser.get("/admin");

        assertThat(page.refusal()).isEqualTo("503 session_store_failed");
        assertThat(page.setCookies()).isEmpty();
        store.down = false;
        assertThat(browser.get("/admin").body()).isEqualTo("orders");
    }

    @Test
    void failsALogoutAndKeepsTheCookieForAnotherTry() {
        Page page = browser.post("/oauth/logout");

        assertThat(page.refusal()).isEqualTo("503 session_store_failed");
        assertThat(page.setCookies()).isEmpty();
    }

    @Test
    void asksTheProviderToRepeatALogoutLater() {
        Page page = browser.send("GET", "/oauth/frontchannel-logout/work?sid=laptop");

        assertThat(page.status()).isEqualTo(503);
        assertThat(page.json()).containsEntry("error_description", "session_store_failed");
    }

    @ParameterizedTest
    @CsvSource({"/, Hello stranger", "/public/plain, plain"})
    void servesAPublicPage(String path, String body) {
        assertThat(browser.get(path).body()).isEqualTo(body);
    }
}
