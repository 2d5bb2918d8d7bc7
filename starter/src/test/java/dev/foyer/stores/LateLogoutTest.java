package dev.foyer.stores;

import static dev.foyer.stores.StoreShop.logoutToken;
import static dev.foyer.stores.StoreShop.post;
import static dev.foyer.stores.StoreShop.signIn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.Eventually;
import dev.foyer.core.testing.RedisServer;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.testing.ScriptedProvider;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A provider sends its logout once, at a moment when it cannot be carried out. */
@Tag("slow")
class LateLogoutTest {
    private static final Duration KEY_PAUSE = Duration.ofSeconds(30);

    @AutoClose
    private final RedisServer redis = RedisServer.start();

    @AutoClose
    private final TestApp app = StoreShop.app("spring.data.redis.url=redis://" + redis.address())
            .with("foyer.store.cache=2s")
            .start();

    private final ScriptedProvider provider = app.provider();

    @Test
    void endsTheSessionOnceTheKeysMayBeFetchedAgain() {
        HttpBrowser browser = signIn(app);
        provider.rotateKey();
        signIn(app);
        provider.rotateKey();
        String order = logoutToken(app);

        assertRefused(post(order, app), "400 id_token_key_unknown");
        app.clock().advance(KEY_PAUSE);

        awaitSignedOut(browser);
        assertThat(post(order, app).status()).as("the provider's second try").isEqualTo(200);
    }

    @Test
    void endsTheSessionOnceTheKeysCanBeReached() {
        HttpBrowser browser = signIn(app);
        provider.rotateKey();
        provider.jwksEndpoint().replyAlways(Reply.status(503));

        assertRefused(post(logoutToken(app), app), "503 provider_unavailable");
        provider.behave();
        app.clock().advance(KEY_PAUSE);

        awaitSignedOut(browser);
    }

    @ParameterizedTest
    @ValueSource(strings = {"token", "sid", "cookie"})
    void endsTheSessionOnceTheStoreIsBack(String by) {
        provider.signsIn(ScriptedProvider.SUBJECT, Map.of("sid", "laptop"));
        HttpBrowser browser = signIn(app);
        String front = "/oauth/frontchannel-logout/work";
        redis.command("ACL", "SETUSER", "default", "resetkeys");

        Page answer = switch (by) {
            case "token" -> post(logoutToken(app), app);
            case "sid" -> app.browser().send("GET", front + "?sid=laptop");
            default -> browser.send("GET", front, "Sec-Fetch-Dest: iframe");
        };
        assertRefused(answer, "503 session_store_failed");
        redis.command("ACL", "SETUSER", "default", "allkeys");

        awaitSignedOut(browser);
    }

    /** If each waited for the cache, they would outlast the test's patience. */
    @Test
    void isNotHeldUpByOrdersThatEndNothing() {
        HttpBrowser browser = signIn(app);
        redis.command("ACL", "SETUSER", "default", "resetkeys");
        for (int i = 0; i < 300; i++) {
            app.browser().send("GET", "/oauth/frontchannel-logout/work?sid=unknown-" + i);
        }

        assertRefused(post(logoutToken(app), app), "503 session_store_failed");
        redis.command("ACL", "SETUSER", "default", "allkeys");

        awaitSignedOut(browser);
    }

    private static void assertRefused(Page answer, String refusal) {
        assertThat(answer.status() + " " + answer.json().get("error_description"))
                .isEqualTo(refusal);
    }

    private static void awaitSignedOut(HttpBrowser browser) {
        Eventually.holds("the session has ended", () -> browser.get("/orders").status() == 302);
    }
}
