package dev.foyer.stores;

import static dev.foyer.stores.StoreShop.logoutToken;
import static dev.foyer.stores.StoreShop.post;
import static dev.foyer.stores.StoreShop.signIn;
import static dev.foyer.stores.StoreShop.twinOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.session.UserSessions;
import dev.foyer.core.testing.Database;
import dev.foyer.core.testing.RedisNodes;
import dev.foyer.core.testing.ScriptedProvider;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.TestApp;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The cache in real time and on real stores. The node that ends the sessions has no cache setting of its own. */
class CachedNodesTest {
    @Test
    void savesReadsOnRedis() {
        try (RedisNodes redis = RedisNodes.standalone();
                TestApp node = StoreShop.app(redis.setting()).with("foyer.store.cache=5s")) {
            node.start();
            HttpBrowser browser = signIn(node);

            assertThat(redis.commandsOf(() -> IntStream.range(0, 30)
                                    .forEach(request -> assertThat(
                                                    browser.get("/token").status())
                                            .isEqualTo(200)))
                            .getOrDefault("getex", 0))
                    .isLessThan(15);
        }
    }

    @Test
    void holdsEachLogoutFromItsAnswerOnRedis() {
        try (RedisNodes redis = RedisNodes.standalone()) {
            assertEachLogoutHolds(redis.setting());
        }
    }

    @Test
    void holdsAFrontChannelLogoutByCookieThatAnotherLogoutIsJustAheadOf() {
        try (RedisNodes redis = RedisNodes.standalone();
                TestApp node = StoreShop.app(redis.setting()).with("foyer.store.cache=1s")) {
            node.start();
            HttpBrowser browser = signIn(node);
            redis.tellAll("FLUSHALL");

            assertThat(twinOf(browser, node)
                            .send("GET", "/oauth/frontchannel-logout/work")
                            .status())
                    .isEqualTo(200);

            assertThat(browser.get("/").body()).isEqualTo("Hello stranger");
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource(Database.Kind.class)
    void holdsEachLogoutFromItsAnswerInADatabase(Database.Kind kind) {
        try (Database database = Database.start(kind)) {
            assertEachLogoutHolds(StoreShop.settingFor(database));
        }
    }

    private static void assertEachLogoutHolds(String store) {
        try (TestApp caching = StoreShop.app(store).with("foyer.store.cache=1s");
                TestApp ending = StoreShop.app(store)) {
            if (store.startsWith("spring.datasource")) {
                caching.with("foyer.store.jdbc.initialize-schema=always");
            }
            // A node that is ahead would date its logouts after the other's next logins.
            caching.clock()
                    .advance(Duration.between(
                            caching.clock().instant(), ending.clock().instant()));
            caching.start();
            ending.with(
                            "foyer.providers.work.issuer=" + caching.provider().issuer(),
                            "foyer.public-url=" + caching.origin())
                    .start();
            List<Consumer<HttpBrowser>> logouts = List.of(
                    browser -> browser.send("POST", ending.origin() + "/oauth/logout"),
                    browser -> post(logoutToken(caching), ending),
                    browser -> ending.context().getBean(UserSessions.class).endAll("work", ScriptedProvider.SUBJECT));

            for (Consumer<HttpBrowser> logout : logouts) {
                HttpBrowser browser = signIn(caching);
                HttpBrowser copy = twinOf(browser, caching);

                logout.accept(browser);

                assertThat(copy.get("/").body()).isEqualTo("Hello stranger");
            }
        }
    }
}
