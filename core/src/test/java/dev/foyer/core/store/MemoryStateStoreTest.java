package dev.foyer.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.MovableClock;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MemoryStateStoreTest {
    private static final Duration TTL = Duration.ofMinutes(30);
    private static final int MAX_BYTES = 100_000;

    private final MovableClock clock = new MovableClock();
    private final StateStore store = StateStore.inMemory(MAX_BYTES, clock);

    @Test
    void dropsTheOldestLoginsFirst() {
        byte[] value = new byte[1000];
        IntStream.range(0, 5000).forEach(i -> store.put("login-" + i, value, TTL));

        assertThat(IntStream.range(0, 5000).filter(i -> store.take("login-" + i) != null))
                .hasSizeGreaterThan(50)
                .allMatch(i -> i >= 4900);
    }

    @Test
    void countsNoBytesForALoginThatWasTaken() {
        store.put("person", new byte[1], TTL);
        for (int i = 0; i < 5000; i++) {
            store.put("quick", new byte[1000], TTL);
            store.take("quick");
        }

        assertThat(store.take("person")).hasSize(1);
    }

    @Test
    void holdsNoMoreThanItsLimitInAFloodAndStillTakesANewLogin() {
        byte[] value = new byte[1000];
        IntStream.range(0, 5000).forEach(i -> store.put("flood-" + i, value, TTL));
        store.put("person", value, TTL);

        assertThat(store.take("person")).isEqualTo(value);
        assertThat(IntStream.range(0, 5000)
                        .filter(i -> store.take("flood-" + i) != null)
                        .count())
                .isBetween(1L, (long) MAX_BYTES / value.length);
    }
}
