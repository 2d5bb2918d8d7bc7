package dev.foyer.redis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.web.OAuthSession;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.TestApp;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The app under test, with its sessions in Redis. */
@RestController
class RedisShop {
    static final String KEY = "a-key-for-tests-0123456789-abcdefghijklmnopqrstuvwxyz";

    /** The setting says where Redis is. The deadlines are long enough for a busy machine. */
    static TestApp app(String setting) {
        return appForAnOutage(setting).with("foyer.store.timeout=30s");
    }

    /** Keeps the store's usual deadline, since each request in an outage waits it out. See {@link Outage#signIn}. */
    static TestApp appForAnOutage(String setting) {
        return new TestApp(RedisShop.class)
                .with(
                        setting,
                        "spring.profiles.active=redis",
                        "spring.data.redis.repositories.enabled=false",
                        "foyer.http.timeout=30s",
                        "foyer.store.type=redis",
                        "foyer.keys=" + KEY,
                        "foyer.public-paths=/");
    }

    static HttpBrowser signIn(TestApp app) {
        HttpBrowser browser = app.browser();
        assertThat(browser.open("/orders").body()).isEqualTo("orders");
        return browser;
    }

    @GetMapping("/")
    String home(OAuthSession session) {
        return session.isAuthenticated() ? "Hello customer" : "Hello stranger";
    }

    @GetMapping("/orders")
    String orders() {
        return "orders";
    }

    @GetMapping("/token")
    String token(OAuthSession session) {
        return session.accessToken();
    }
}
