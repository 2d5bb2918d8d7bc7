package dev.foyer.test;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.store.JwksCache;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** What every {@link JwksCache} must do. Extend it to test your own. */
public abstract class JwksCacheContract extends StoreContract {

    /** The same cache throughout a test, and empty at its start. */
    protected abstract JwksCache cache();

    @Test
    void givesEachKeyItsOwnBytesEveryTime() {
        cache().put("key", first, TTL);

        assertThat(cache().get("key")).isEqualTo(first);
        assertThat(cache().get("key")).isEqualTo(first);
        assertThat(cache().get("KEY")).isNull();
    }

    @Test
    void takesANewValueWithItsNewTime() {
        cache().put("key", first, TTL);
        cache().put("key", second, TTL.plus(MARGIN));
        advanceTime(TTL);

        assertThat(cache().get("key")).isEqualTo(second);
    }

    @Test
    void forgetsAValueOnTimeEvenIfItIsRead() {
        cache().put("key", first, TTL);
        advanceTime(TTL.minus(MARGIN));
        assertThat(cache().get("key")).isEqualTo(first);
        advanceTime(MARGIN);

        assertThat(cache().get("key")).isNull();
    }

    @Test
    void alwaysHasAWholeValueWhileManyWrite() throws Exception {
        AtomicInteger writers = new AtomicInteger();

        assertThat(race(() -> {
                    cache().put("key", writers.incrementAndGet() % 2 == 0 ? first : second, TTL);
                    return cache().get("key");
                }))
                .allSatisfy(value -> assertThat(value).isIn(first, second));
    }
}
