package dev.foyer.kit;

import dev.foyer.core.store.JwksCache;
import dev.foyer.core.store.SessionStore;
import dev.foyer.core.store.StateStore;
import dev.foyer.core.testing.MovableClock;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;

class MemoryStoresTest extends Stores {
    private final MovableClock clock = new MovableClock();
    private Map<Class<?>, Object> stores;

    @BeforeEach
    void makeEmptyStores() {
        stores = Map.of(
                StateStore.class, StateStore.inMemory(100_000, clock),
                SessionStore.class, SessionStore.inMemory(100_000, clock),
                JwksCache.class, JwksCache.inMemory(clock));
    }

    @Override
    <T> T store(Class<T> type) {
        return type.cast(stores.get(type));
    }

    @Override
    void age(Duration time) {
        clock.advance(time);
    }
}
