package dev.foyer.core.store;

import com.github.benmanes.caffeine.cache.Cache;
import java.time.Clock;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

final class MemoryStateStore implements StateStore {

    private final Cache<String, Expiring> logins;
    private final Clock clock;

    MemoryStateStore(long maxBytes, Clock clock) {
        this.logins = Expiring.cache(maxBytes, clock);
        this.clock = clock;
    }

    @Override
    public void put(String key, byte[] value, Duration ttl) {
        logins.put(key, new Expiring(value, clock.instant().plus(ttl)));
    }

    @Override
    public byte @Nullable [] take(String key) {
        return Expiring.valueOf(logins.asMap().remove(key));
    }
}
