package dev.foyer.core.session.internal.cache;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import dev.foyer.core.internal.settings.MemoryLimits;
import dev.foyer.core.session.internal.model.Session;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * This node's copies of the sessions that it has just read. A copy's age counts from before its read was sent, so however
 * slow the read, no copy outlives its session's removal by more than {@link #life}. {@link CacheWait} waits that out.
 */
public final class SessionCache {
    /** A copy holds the record's bytes, and its tokens and claims as objects once they are asked for. */
    private static final int HEAP_PER_STORED_BYTE = 4;

    private static final Read NOT_KEPT = (session, storedBytes) -> {};

    private final Duration life;
    private final CacheNotice notice;
    private final MonotonicClock clock;
    private final @Nullable Cache<String, Copy> copies;

    private record Copy(Session session, int storedBytes, long end) {}

    /** A read that is about to be sent to the store. */
    public interface Read {
        void keep(Session session, int storedBytes);
    }

    /** With a life of zero it keeps nothing. */
    public SessionCache(Duration life, CacheNotice notice, MonotonicClock clock) {
        this.life = life;
        this.notice = notice;
        this.clock = clock;
        // This expiry only frees the memory, and the tokens in it. What may be served is decided in get.
        this.copies = life.isZero()
                ? null
                : Caffeine.newBuilder()
                        .executor(Runnable::run)
                        .scheduler(Scheduler.systemScheduler())
                        .expireAfterWrite(life)
                        .ticker(clock::nanos)
                        .maximumWeight(MemoryLimits.sessionCopies())
                        .weigher((String key, Copy copy) -> copy.storedBytes() * HEAP_PER_STORED_BYTE)
                        .build();
    }

    public Duration life() {
        return life;
    }

    public @Nullable Session get(String key) {
        Copy copy = copies == null ? null : copies.policy().getIfPresentQuietly(key);
        return copy != null && clock.nanos() - copy.end() < 0 ? copy.session() : null;
    }

    /** Drops the key's copy, whose place the store's answer takes. */
    public Read beforeRead(String key) {
        Cache<String, Copy> kept = copies;
        drop(key);
        if (kept == null || !notice.isPosted()) {
            return NOT_KEPT;
        }
        long end = clock.nanos() + life.toNanos();
        return (session, storedBytes) -> kept.put(key, new Copy(session, storedBytes, end));
    }

    /** Nothing relies on this, since a read that is under way may bring the copy back. */
    public void drop(String key) {
        if (copies != null) {
            copies.invalidate(key);
        }
    }
}
