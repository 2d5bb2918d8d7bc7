package dev.foyer.core.session.internal.cache;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.concurrent.Lazy;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** Holds back the answer to a session's end until every node's copy of it has run out. */
public final class CacheWait {
    private static final int REMEMBERED = 10_000;

    private final Supplier<Duration> longestLife;
    private final IntSupplier placesForStrangers;
    private final MonotonicClock clock;
    private final AtomicInteger strangers = new AtomicInteger();
    private final Supplier<Cache<String, Boolean>> waitedOut = new Lazy<>(() -> Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumSize(REMEMBERED)
            .expireAfterWrite(Duration.ofMinutes(1))
            .build());

    private CacheWait(Supplier<Duration> longestLife, IntSupplier placesForStrangers, MonotonicClock clock) {
        this.longestLife = longestLife;
        this.placesForStrangers = placesForStrangers;
        this.clock = clock;
    }

    public static CacheWait of(CacheNotice notice, IntSupplier placesForStrangers, MonotonicClock clock) {
        return new CacheWait(notice::longest, placesForStrangers, clock);
    }

    /** For a store that no other node shares, and for an end that has no answer to hold back. */
    public static CacheWait none(MonotonicClock clock) {
        return new CacheWait(() -> Duration.ZERO, () -> 0, clock);
    }

    /**
     * Returns once no node serves a session that had left the store before this call.
     *
     * @throws OAuthException if the store cannot say how long that takes
     */
    public void await() {
        sleep(longestLife.get());
    }

    /** The same for sessions that are certain to have left it, and so need not be waited for again. */
    public void awaitEndOf(List<String> keys) {
        waitOut(keys, longestLife.get());
    }

    /**
     * The same after an order that anyone can send, and that found nothing to end. It must wait too, since another may have
     * been just ahead of it. But a flood of them must not take all the app's threads.
     *
     * @param keys empty if the order does not show which sessions it meant
     */
    public void awaitForAStranger(List<String> keys) {
        // One request may end a session in several steps, as "sign out everywhere" does.
        if (!keys.isEmpty() && waitedOut.get().asMap().keySet().containsAll(keys)) {
            return;
        }
        Duration life = longestLife.get();
        try {
            if (strangers.incrementAndGet() > placesForStrangers.getAsInt() && !life.isZero()) {
                throw ErrorCode.LOGOUT_UNCONFIRMED.exception(
                        "The store has no such session, but too many logouts wait for foyer.store.cache to pass. Try again.");
            }
            waitOut(keys, life);
        } finally {
            strangers.decrementAndGet();
        }
    }

    private void waitOut(List<String> keys, Duration life) {
        if (!life.isZero()) {
            sleep(life);
            keys.forEach(key -> waitedOut.get().put(key, true));
        }
    }

    /** A hundredth longer, since two nodes' clocks need not run at quite the same speed. No interrupt cuts it short. */
    private void sleep(Duration life) {
        long end = clock.nanos() + life.toNanos() + life.toNanos() / 100;
        boolean interrupted = false;
        for (long left = end - clock.nanos(); left > 0; left = end - clock.nanos()) {
            try {
                clock.sleep(left);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
