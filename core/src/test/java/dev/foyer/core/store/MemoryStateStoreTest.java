package dev.foyer.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.Race;
import dev.foyer.core.testing.MovableClock;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MemoryStateStoreTest {
    private static final int MAX_BYTES = 100_000;
    private static final Duration TTL = Duration.ofMinutes(5);

    private final MovableClock clock = new MovableClock();
    private final StateStore store = StateStore.inMemory(MAX_BYTES, clock);
    private final byte[] value = new byte[1000];

    @Test
    void givesAValueToOneOfManyTakers() throws Exception {
        store.put("key", value, TTL);

        assertThat(Race.run(50, () -> store.take("key")))
                .filteredOn(Objects::nonNull)
                .containsExactly(value);
    }

    @Test
    void forgetsAValueWhenItsTimeIsUp() {
        store.put("early", value, TTL);
        store.put("late", value, TTL.plusMillis(1));
        clock.advance(TTL);

        assertThat(store.take("early")).isNull();
        assertThat(store.take("late")).isEqualTo(value);
    }

    @Test
    void holdsNoMoreThanItsLimitInAFloodAndStillTakesANewLogin() {
        IntStream.range(0, 5000).forEach(i -> store.put("flood-" + i, value, TTL));
        store.put("person", value, TTL);

        assertThat(store.take("person")).isEqualTo(value);
        assertThat(IntStream.range(0, 5000)
                        .filter(i -> store.take("flood-" + i) != null)
                        .count())
                .isBetween(1L, (long) MAX_BYTES / value.length);
    }
}
