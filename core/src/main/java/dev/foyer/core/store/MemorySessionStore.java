package dev.foyer.core.store;

import com.github.benmanes.caffeine.cache.Cache;
import dev.foyer.core.internal.ErrorCode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

final class MemorySessionStore implements SessionStore {

    private final Cache<String, Expiring> sessions;
    private final MemoryIndexes indexes;
    private final long maxBytes;
    private final Clock clock;

    MemorySessionStore(long maxBytes, Clock clock) {
        // The cache only weighs. Left to enforce the limit, it would sign people out.
        this.sessions = Expiring.cache(clock);
        this.indexes = new MemoryIndexes(clock);
        this.maxBytes = maxBytes;
        this.clock = clock;
    }

    @Override
    public boolean add(String key, byte[] value, Duration ttl) {
        if (Expiring.usedBytes(sessions) + indexes.usedBytes() + Expiring.weight(key, value) > maxBytes) {
            throw ErrorCode.SESSION_STORE_FULL.exception("Sessions have reached their limit of " + maxBytes
                    + " bytes of memory. Raise foyer.store.memory.sessions.");
        }
        return sessions.asMap()
                        .putIfAbsent(key, new Expiring(value, clock.instant().plus(ttl)))
                == null;
    }

    @Override
    public byte @Nullable [] get(String key) {
        return Expiring.valueOf(sessions.getIfPresent(key));
    }

    @Override
    public byte @Nullable [] getAndTouch(String key, Duration ttl) {
        Instant end = clock.instant().plus(ttl);
        return Expiring.valueOf(sessions.asMap().computeIfPresent(key, (same, entry) -> entry.until(end)));
    }

    @Override
    public boolean replace(String key, byte[] expected, byte[] value) {
        AtomicBoolean replaced = new AtomicBoolean();
        sessions.asMap().computeIfPresent(key, (same, entry) -> {
            replaced.set(entry.holds(expected));
            return replaced.get() ? entry.with(value) : entry;
        });
        return replaced.get();
    }

    @Override
    public byte @Nullable [] remove(String key) {
        return Expiring.valueOf(sessions.asMap().remove(key));
    }

    @Override
    public void addToIndex(String index, String key, Duration ttl) {
        indexes.add(index, key, ttl);
    }

    @Override
    public Set<String> readIndex(String index) {
        return indexes.read(index);
    }

    @Override
    public void removeFromIndex(String index, String key) {
        indexes.remove(index, key);
    }
}
