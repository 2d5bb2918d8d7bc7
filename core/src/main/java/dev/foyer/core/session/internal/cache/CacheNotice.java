package dev.foyer.core.session.internal.cache;

import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.settings.SessionRules;
import dev.foyer.core.store.internal.CodedErrorStore;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Says in the store for how long this node keeps copies, so that a node with a shorter setting, or none, waits long enough
 * too. The notices are one index, whose entries are times in milliseconds.
 */
public final class CacheNotice {
    private static final Logger log = LoggerFactory.getLogger(CacheNotice.class);
    private static final String INDEX = "session-cache";
    private static final Duration LIFE = Duration.ofMinutes(1);

    /** Often, since a store that restarts empty has lost it. */
    private static final long RENEWAL_NANOS = Duration.ofSeconds(1).toNanos();

    private static final long RETRY_NANOS = Duration.ofSeconds(5).toNanos();

    /** Far short of its life, which leaves room for the last copy, and for a store that counts by the nodes' clocks. */
    private static final long RELIED_ON_NANOS = Duration.ofSeconds(10).toNanos();

    private final CodedErrorStore store;
    private final Duration own;
    private final MonotonicClock clock;
    private final AtomicLong nextAttempt;
    private volatile long reliableUntil;

    public CacheNotice(CodedErrorStore store, Duration own, MonotonicClock clock) {
        this.store = store;
        this.own = own;
        this.clock = clock;
        this.reliableUntil = clock.nanos();
        this.nextAttempt = new AtomicLong(reliableUntil);
    }

    /** Renews this node's notice if that is due, and says whether the store has it. */
    boolean isPosted() {
        long now = clock.nanos();
        long due = nextAttempt.get();
        if (now - due >= 0 && nextAttempt.compareAndSet(due, now + RENEWAL_NANOS)) {
            try {
                store.tell(sessions -> sessions.addToIndex(INDEX, Long.toString(own.toMillis()), LIFE));
                reliableUntil = now + RELIED_ON_NANOS;
            } catch (OAuthException e) {
                reliableUntil = now;
                nextAttempt.set(now + RETRY_NANOS);
                log.warn("foyer.store.cache pauses until the store takes a write again. {}", e.getMessage());
            }
        }
        return now - reliableUntil < 0;
    }

    /** The longest time for which any node keeps copies. Never less than this node's own, since a store may lose a notice. */
    Duration longest() {
        long noticed = Objects.requireNonNull(store.ask(sessions -> sessions.readIndex(INDEX))).stream()
                .filter(entry -> entry.matches("\\d{1,9}"))
                .mapToLong(Long::parseLong)
                .max()
                .orElse(0);
        return Duration.ofMillis(Math.max(own.toMillis(), Math.min(noticed, SessionRules.LONGEST_CACHE.toMillis())));
    }
}
