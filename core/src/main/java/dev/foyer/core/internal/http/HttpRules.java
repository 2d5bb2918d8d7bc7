package dev.foyer.core.internal.http;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** How long a call may take, how often a read is tried, and what Foyer calls itself. */
public record HttpRules(
        Duration timeout,
        int attempts,
        Duration backoffBase,
        Duration backoffCap,
        String userAgent,
        boolean exposeErrorBody) {

    /** A provider that asks for a longer pause than this is treated as down. */
    static final Duration MAX_RETRY_AFTER = Duration.ofSeconds(10);

    /** A random pause between half of, and all of, a limit that doubles with each attempt. */
    Duration backoff(int attempt) {
        long limit = Math.min(backoffCap.toMillis(), backoffBase.toMillis() << (attempt - 1));
        return Duration.ofMillis(ThreadLocalRandom.current().nextLong(limit / 2, limit + 1));
    }

    HttpRules withUserAgent(String other) {
        return new HttpRules(timeout, attempts, backoffBase, backoffCap, other, exposeErrorBody);
    }
}
