package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.CountingStateStore;
import dev.foyer.core.testing.ScriptedProvider;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The base of the tests that can share one running shop. Each test has a browser of its own. */
abstract class UsualShop {
    @RegisterExtension
    static final TestApp app = Shop.app(CountingStateStore.class, SessionDesk.class, Vault.class)
            .with(
                    "foyer.csrf.trusted-origins=" + Shop.PARTNER,
                    "foyer.csrf.ignored-paths=/hooks/**",
                    "management.endpoints.web.exposure.include=health,beans",
                    "management.endpoint.health.show-components=always")
            .shared();

    final ScriptedProvider provider = app.provider();
    final HttpBrowser browser = app.browser();

    void signIn() {
        assertThat(browser.open("/oauth/login/work").body()).startsWith("Hello").doesNotContain("stranger");
    }

    boolean isSignedIn() {
        return (Boolean) browser.send("GET", "/oauth/session").json().get("authenticated");
    }

    /** Goes from this address to the provider, and returns the provider's answer without following it. */
    Page approve(String address) {
        return browser.next(browser.get(address));
    }

    int codesSent() {
        return provider.tokenEndpoint().requests().size();
    }

    void assertGoesToTheProvider(Page page) {
        assertThat(page.status()).isEqualTo(302);
        assertThat(page.location()).startsWith(provider.authorizationEndpoint().url() + "?");
    }
}
