package dev.foyer.core.store;

import dev.foyer.core.testing.JwksCacheContract;
import dev.foyer.core.testing.MovableClock;
import java.time.Duration;

class MemoryJwksCacheTest extends JwksCacheContract {
    private final MovableClock clock = new MovableClock();
    private final JwksCache cache = JwksCache.inMemory(clock);

    @Override
    protected JwksCache cache() {
        return cache;
    }

    @Override
    protected void pass(Duration time) {
        clock.advance(time);
    }
}
