package dev.foyer.redis.internal;

import dev.foyer.core.internal.text.Text;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.data.redis.connection.RedisServerCommands;
import org.springframework.data.redis.core.RedisCallback;

/** Connects at start-up, and says what about this Redis will hurt. The app starts whether or not that works. */
final class RedisInspection implements SmartInitializingSingleton {
    private static final Logger log = LoggerFactory.getLogger(RedisInspection.class);
    private static final Duration FIRST_CONNECTION = Duration.ofSeconds(10);

    private final RedisCalls calls;
    private volatile boolean mayEvict = true;

    RedisInspection(RedisCalls calls) {
        this.calls = calls;
    }

    /** True also if Redis did not say. */
    boolean mayEvict() {
        return mayEvict;
    }

    @Override
    public void afterSingletonsInstantiated() {
        try {
            calls.call(
                    redis -> redis.opsForValue().getAndExpire(calls.key("state", "none"), FIRST_CONNECTION),
                    FIRST_CONNECTION);
        } catch (UnsupportedOperationException e) {
            log.error("Nobody can sign in. {}.", e.getMessage());
            return;
        } catch (RuntimeException e) {
            log.warn("Redis cannot be reached, and nobody can sign in until it can: {}", Text.quote(e));
            return;
        }
        try {
            inspectEviction(ask(server -> server.info("memory")));
        } catch (RuntimeException e) {
            log.info("Redis does not say whether it evicts keys, so Foyer assumes that it does: {}", Text.quote(e));
        }
        try {
            inspectSnapshots(ask(server -> server.getConfig("save")), ask(server -> server.info("persistence")));
        } catch (RuntimeException e) {
            log.debug("Redis does not say how it saves its data: {}", Text.quote(e));
        }
    }

    private Properties ask(Function<RedisServerCommands, @Nullable Properties> question) {
        return Objects.requireNonNull(calls.call(
                redis -> redis.execute(
                        (RedisCallback<Properties>) connection -> question.apply(connection.serverCommands())),
                FIRST_CONNECTION));
    }

    private void inspectEviction(Properties memory) {
        List<String> policies = valuesOf("maxmemory_policy", memory);
        mayEvict = !policies.equals(List.of("noeviction"));
        if (mayEvict && !policies.isEmpty()) {
            log.warn(
                    "Redis has the maxmemory-policy {}. When it is full it signs people out, under an allkeys policy it loses connected accounts, and a logout by the provider or the app can take 30 s to hold. Set it to noeviction.",
                    Text.quote(String.join(", ", policies)));
        }
    }

    private static void inspectSnapshots(Properties config, Properties persistence) {
        if (valuesOf("save", config).stream().anyMatch(rule -> !rule.isBlank())
                && valuesOf("aof_enabled", persistence).contains("0")) {
            log.warn(
                    "Redis saves snapshots and keeps no append-only file. After a crash it brings back the sessions that ended since the last snapshot. Set appendonly to yes.");
        }
    }

    /** In a cluster, each name begins with its node's address. */
    private static List<String> valuesOf(String name, Properties answer) {
        return answer.stringPropertyNames().stream()
                .filter(each -> each.endsWith(name))
                .map(answer::getProperty)
                .distinct()
                .toList();
    }
}
