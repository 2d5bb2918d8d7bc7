package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.store.SessionStore;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import java.time.Clock;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionStoreOutageTest {
    private static final FailingStore store = new FailingStore();

    @RegisterExtension
    static final TestApp app = Shop.app().withBean(store);

    private final HttpBrowser browser = app.browser();

    static final class FailingStore implements SessionStore {
        private final SessionStore memory = SessionStore.inMemory(1 << 20, Clock.systemUTC());
        volatile boolean down;

        @Override
        public boolean add(String key, byte[] value, Duration ttl) {
            return reach().add(key, value, ttl);
        }

        @Override
        public byte[] getAndTouch(String key, Duration ttl) {
            return reach().getAndTouch(key, ttl);
        }

        @Override
        public boolean replace(String key, byte[] expected, byte[] value) {
            return reach().replace(key, expected, value);
        }

        @Override
        public byte[] remove(String key) {
            return reach().remove(key);
        }

        private SessionStore reach() {
            if (down) {
                throw new IllegalStateException("The store is down");
            }
            return memory;
        }
    }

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

    @ParameterizedTest
    @CsvSource({"/, Hello stranger", "/public/plain, plain"})
    void servesAPublicPage(String path, String body) {
        assertThat(browser.get(path).body()).isEqualTo(body);
    }
}
