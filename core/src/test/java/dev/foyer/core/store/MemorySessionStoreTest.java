package dev.foyer.core.store;

import static dev.foyer.core.testing.Refusals.errorOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.MovableClock;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MemorySessionStoreTest {
    private static final Duration TTL = Duration.ofMinutes(30);
    private final MovableClock clock = new MovableClock();
    private final SessionStore store = SessionStore.inMemory(10_000, clock);

    @Test
    void refusesANewSessionRatherThanEndAnOldOneUntilThereIsRoom() {
        store.add("key", new byte[4], TTL);
        store.add("large", new byte[6000], TTL);

        assertThat(errorOf(() -> store.add("next", new byte[6000], TTL)).code()).isEqualTo("session_store_full");
        assertThat(store.getAndTouch("key", TTL)).isNotNull();
        assertThat(store.getAndTouch("large", TTL)).hasSize(6000);

        clock.advance(TTL.multipliedBy(2));
        assertThat(store.add("next", new byte[6000], TTL)).isTrue();
    }

    @Test
    void countsItsIndexesTowardsItsLimit() {
        IntStream.range(0, 50).forEach(i -> store.addToIndex("person-" + i, "key", TTL));

        assertThat(errorOf(() -> store.add("next", new byte[1], TTL)).code()).isEqualTo("session_store_full");
    }
}
