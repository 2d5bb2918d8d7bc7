package dev.foyer.core.testing;

import dev.foyer.core.session.internal.cache.MonotonicClock;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** Monotonic time that passes only when a test moves it, or when someone sleeps. */
public final class MovableNanos {
    private final AtomicLong elapsed = new AtomicLong();
    private final AtomicLong origins = new AtomicLong(Long.MAX_VALUE - 500_000_000);

    /** Runs at the start of each sleep. */
    public volatile Sleep beforeSleep = () -> {};

    public interface Sleep {
        void begin() throws InterruptedException;
    }

    public void advance(Duration time) {
        elapsed.addAndGet(time.toNanos());
    }

    public Duration takenBy(Runnable work) {
        long start = elapsed.get();
        work.run();
        return Duration.ofNanos(elapsed.get() - start);
    }

    /** Each node's readings have an origin of their own. The first's overflow after half a second. */
    public MonotonicClock ofANode() {
        long origin = origins.getAndAdd(Duration.ofDays(400).toNanos());
        return new MonotonicClock() {
            @Override
            public long nanos() {
                return origin + elapsed.get();
            }

            @Override
            public void sleep(long nanos) throws InterruptedException {
                long end = elapsed.get() + nanos;
                beforeSleep.begin();
                elapsed.accumulateAndGet(end, Math::max);
            }
        };
    }
}
