package dev.foyer.redis.internal;

import dev.foyer.core.internal.concurrent.Threads;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;

/**
 * Knows whether Redis has stopped answering, and ends a silence that would last. Lettuce looks for the master only when it connects, and a master that hangs, or whose host is gone, never closes the connection. A pooled
 * connection is beyond help here: a reset only hands it back to its pool.
 */
final class SilenceWatch {

    private static final Logger log = LoggerFactory.getLogger(SilenceWatch.class);
    // The app's own commands on the connection fail when it is closed, so a mere pause must not be enough.
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final RedisConnectionFactory connections;
    private final Clock clock;
    private final AtomicReference<@Nullable Instant> since = new AtomicReference<>();

    SilenceWatch(RedisConnectionFactory connections, Clock clock) {
        this.connections = connections;
        this.clock = clock;
    }

    boolean isSilent() {
        return since.get() != null;
    }

    void answered() {
        since.set(null);
    }

    void unanswered() {
        Instant now = clock.instant();
        Instant start = since.compareAndExchange(null, now);
        if (start != null && now.isAfter(start.plus(PATIENCE)) && since.compareAndSet(start, now)) {
            reconnect();
        }
    }

    private void reconnect() {
        if (connections instanceof LettuceConnectionFactory lettuce) {
            log.warn("Redis has not answered for {} s. Reconnecting.", PATIENCE.toSeconds());
            // It waits for a lock that a stuck caller may hold, and the request must not.
            Threads.daemons("foyer-redis-reset")
                    .newThread(lettuce::resetConnection)
                    .start();
        }
    }
}
