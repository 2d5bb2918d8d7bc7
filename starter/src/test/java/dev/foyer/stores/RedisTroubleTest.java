package dev.foyer.stores;

import static dev.foyer.stores.StoreShop.isSignedIn;
import static dev.foyer.stores.StoreShop.logoutToken;
import static dev.foyer.stores.StoreShop.post;
import static dev.foyer.stores.StoreShop.signIn;
import static dev.foyer.stores.StoreShop.twinOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.session.UserSessions;
import dev.foyer.core.testing.CapturedLog;
import dev.foyer.core.testing.Eventually;
import dev.foyer.core.testing.RedisNodes;
import dev.foyer.core.testing.RedisServer;
import dev.foyer.core.testing.ScriptedProvider;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A Redis that evicts, is full, is too old, or has a replica that lags. */
class RedisTroubleTest {
    @Test
    void boundsPendingLoginsAndKeepsTheNewest() {
        try (RedisServer redis = RedisServer.start();
                TestApp app =
                        appOn(redis).with("foyer.store.pending-logins=16KB").start();
                CapturedLog log = new CapturedLog()) {
            HttpBrowser early = app.browser();
            Page earlyStart = early.get("/orders");
            IntStream.range(0, 100).forEach(visitor -> app.browser().get("/orders"));

            assertThat(redis.list("KEYS", "*")).hasSizeBetween(10, 40);
            assertThat(early.finish(earlyStart).refusal()).isEqualTo("400 state_replayed");
            assertThat(log.warnings())
                    .filteredOn(line -> line.contains("foyer.store.pending-logins"))
                    .hasSize(1);
            signIn(app);
            assertThat(app.startupWarnings()).noneMatch(line -> line.contains("Redis"));
        }
    }

    @ParameterizedTest
    @CsvSource({"appendonly no, 1", "appendonly yes, 0", "rename-command CONFIG \"\", 0"})
    void warnsOfSnapshotsThatCanBringASessionBack(String setting, int warnings) {
        try (RedisServer redis = RedisServer.start("save 3600 1", setting);
                TestApp app = appOn(redis).start()) {
            assertThat(app.startupWarnings())
                    .filteredOn(line -> line.contains("Set appendonly to yes"))
                    .hasSize(warnings);
        }
    }

    @Test
    void warnsOfEvictionAndHealsALostIndex() {
        try (RedisServer redis = RedisServer.start("maxmemory-policy volatile-lru");
                TestApp app = appOn(redis).start()) {
            assertThat(app.startupWarnings())
                    .anyMatch(line -> line.contains("volatile-lru") && line.contains("noeviction"));
            HttpBrowser missed = signIn(app);
            evictIndexes(redis, app);
            assertThat(post(logoutToken(app), app).status()).isEqualTo(200);
            assertThat(missed.get("/orders").status()).isEqualTo(302);

            HttpBrowser healed = signIn(app);
            evictIndexes(redis, app);
            assertThat(healed.get("/orders").status()).isEqualTo(200);
            assertThat(app.context().getBean(UserSessions.class).list("work", ScriptedProvider.SUBJECT))
                    .hasSize(1);
        }
    }

    @Test
    void servesAValidTokenAndSignsOutWhileRedisIsFull() {
        try (RedisServer redis = RedisServer.start();
                TestApp app = appOn(redis).with("foyer.session.idle-timeout=2h").start()) {
            HttpBrowser browser = signIn(app);
            HttpBrowser copy = twinOf(browser, app);
            String token = browser.get("/token").body();
            redis.command("CONFIG", "SET", "maxmemory", "1");
            app.clock().advance(Duration.ofSeconds(3570));

            assertThat(browser.get("/token").body()).isEqualTo(token);
            assertThat(browser.send("POST", "/oauth/logout").status()).isLessThan(400);
            assertThat(isSignedIn(copy)).isFalse();
        }
    }

    @Test
    void namesTheVersionThatItNeeds() {
        try (RedisServer old = RedisServer.start("rename-command GETEX \"\"", "rename-command GETDEL \"\"");
                TestApp app = appOn(old).start();
                CapturedLog log = new CapturedLog()) {
            assertThat(app.browser().open("/orders").refusal()).isEqualTo("503 state_store_failed");
            assertThat(log.warnings())
                    .anyMatch(line -> line.contains("needs Redis 6.2 or later"))
                    .noneMatch(line -> line.contains("that it is up"));
        }
    }

    @Test
    @Tag("slow")
    void answersALogoutOnlyOnceTheReplicaHasIt() {
        try (RedisServer primary = RedisServer.start("repl-diskless-sync-delay 0");
                RedisServer replica = RedisServer.start("replicaof " + RedisServer.HOST + " " + primary.port());
                TestApp app = appOn(primary)
                        .with("foyer.store.redis.wait-for-replicas=1", "foyer.store.timeout=3s")
                        .start()) {
            HttpBrowser browser = Outage.signIn(app);
            Eventually.holds(
                    "the replica has the session",
                    () -> !replica.list("KEYS", "foyer:session:*").isEmpty());
            replica.command("REPLICAOF", "NO", "ONE");

            assertThat(browser.send("POST", "/oauth/logout").refusal()).isEqualTo("503 session_store_failed");
            assertThat(browser.send("POST", "/oauth/logout").refusal()).isEqualTo("503 session_store_failed");

            replica.command("REPLICAOF", RedisServer.HOST, "" + primary.port());
            Outage.onceAvailable(() -> List.of(browser.send("POST", "/oauth/logout")));
            assertThat(replica.list("KEYS", "foyer:session:*")).isEmpty();
        }
    }

    @Test
    @Tag("slow")
    void waitsForReplicasInAClusterToo() {
        try (RedisNodes cluster = RedisNodes.cluster();
                TestApp app = StoreShop.app(cluster.setting())
                        .with("foyer.store.redis.wait-for-replicas=1", "foyer.store.timeout=3s")
                        .start();
                CapturedLog log = new CapturedLog()) {
            assertThat(Outage.signIn(app).send("POST", "/oauth/logout").refusal())
                    .isEqualTo("503 session_store_failed");
            assertThat(log.warnings()).anyMatch(line -> line.contains("Fewer replicas than"));
        }
    }

    private static void evictIndexes(RedisServer redis, TestApp app) {
        redis.list("KEYS", "foyer:index:*").forEach(key -> redis.command("DEL", key));
        app.clock().advance(Duration.ofSeconds(31));
    }

    private static TestApp appOn(RedisServer redis) {
        return StoreShop.app(RedisNodes.settingFor(redis));
    }
}
