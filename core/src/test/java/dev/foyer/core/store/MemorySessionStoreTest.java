package dev.foyer.core.store;

import static dev.foyer.core.Refusals.errorOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.Race;
import dev.foyer.core.testing.MovableClock;
import java.time.Duration;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MemorySessionStoreTest {
    private static final Duration TTL = Duration.ofMinutes(30);

    private final MovableClock clock = new MovableClock();
    private final SessionStore store = SessionStore.inMemory(10_000, clock);
    private final byte[] first = {1};
    private final byte[] second = {2};

    @BeforeEach
    void addOneSession() {
        assertThat(store.add("key", first, TTL)).isTrue();
    }

    @Test
    void addsNothingOverAValue() {
        assertThat(store.add("key", second, TTL)).isFalse();
        assertThat(store.getAndTouch("key", TTL)).isEqualTo(first);
    }

    @Test
    void restartsTheTimeOfAValueThatIsRead() {
        for (int reads = 0; reads < 3; reads++) {
            clock.advance(TTL.minusSeconds(1));
            assertThat(store.getAndTouch("key", TTL)).isEqualTo(first);
        }
    }

    @Test
    void replacesOnlyTheExpectedValue() {
        assertThat(store.replace("key", second, second)).isFalse();
        assertThat(store.replace("key", first.clone(), second)).isTrue();
        assertThat(store.remove("key")).isEqualTo(second);
    }

    @Test
    void letsOneOfManyReplaceAValue() throws Exception {
        assertThat(Race.run(50, () -> store.replace("key", first, second))).containsOnlyOnce(true);
    }

    @Test
    void keepsTheExpiryOfAReplacedValue() {
        clock.advance(TTL.minusSeconds(1));
        assertThat(store.replace("key", first, second)).isTrue();
        clock.advance(Duration.ofSeconds(1));

        assertThat(store.getAndTouch("key", TTL)).isNull();
    }

    @Test
    void bringsNoRemovedValueBack() {
        store.remove("key");

        assertThat(store.replace("key", first, second)).isFalse();
        assertThat(store.getAndTouch("key", TTL)).isNull();
    }

    @ParameterizedTest
    @MethodSource
    void takesAnExpiredValueAsAbsent(Function<SessionStore, Object> call, Object answer) {
        clock.advance(TTL);

        assertThat(call.apply(store)).isEqualTo(answer);
    }

    static Stream<Arguments> takesAnExpiredValueAsAbsent() {
        return Stream.of(
                call("add", sessions -> sessions.add("key", new byte[] {2}, TTL), true),
                call("getAndTouch", sessions -> sessions.getAndTouch("key", TTL), null),
                call("replace", sessions -> sessions.replace("key", new byte[] {1}, new byte[] {2}), false),
                call("remove", sessions -> sessions.remove("key"), null));
    }

    @Test
    void refusesANewSessionRatherThanEndAnOldOneUntilThereIsRoom() {
        store.add("large", new byte[6000], TTL);

        assertThat(errorOf(() -> store.add("next", new byte[6000], TTL)).code()).isEqualTo("session_store_full");
        assertThat(store.getAndTouch("key", TTL)).isEqualTo(first);
        assertThat(store.getAndTouch("large", TTL)).hasSize(6000);

        clock.advance(TTL.multipliedBy(2));
        assertThat(store.add("next", new byte[6000], TTL)).isTrue();
    }

    private static Arguments call(String name, Function<SessionStore, Object> call, Object answer) {
        return Arguments.argumentSet(name, call, answer);
    }
}
