package dev.foyer.web.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.testing.Eventually;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class StreamWatchTest {
    private static final Duration QUICK = Duration.ofMillis(5);

    private final CompletableFuture<Boolean> hanging = new CompletableFuture<>();
    private final AtomicInteger calls = new AtomicInteger();

    private static final class Wire implements OpenStream {
        private final Runnable closing;
        private volatile boolean open = true;

        Wire(StreamWatch watch, String session, Runnable closing) {
            this.closing = closing;
            watch.add(this, () -> new StreamOwner(session, null));
        }

        Wire(StreamWatch watch, String session) {
            this(watch, session, () -> {});
        }

        @Override
        public boolean isOpen() {
            return open;
        }

        @Override
        public void close() {
            closing.run();
            open = false;
        }

        void awaitClosed() {
            Eventually.holds("the stream is closed", () -> !open);
        }
    }

    @AfterEach
    void release() {
        hanging.complete(true);
    }

    @Test
    void hasTimeForTwoRoundsInFiveSeconds() {
        assertThat(StreamWatch.ROUND.multipliedBy(2)).isLessThan(Duration.ofSeconds(5));
    }

    @Test
    void closesNothingInAnOutageAndCatchesUpAfterIt() {
        AtomicBoolean down = new AtomicBoolean(true);
        try (StreamWatch watch = new StreamWatch(
                id -> {
                    calls.incrementAndGet();
                    if (down.get()) {
                        throw ErrorCode.SESSION_STORE_FAILED.exception("The store is down.");
                    }
                    return false;
                },
                QUICK)) {
            Wire wire = new Wire(watch, "session");
            Eventually.holds("it asks again", () -> calls.get() > 3);
            assertThat(wire.isOpen()).isTrue();

            down.set(false);

            wire.awaitClosed();
        }
    }

    @Test
    void neitherWaitsForNorRepeatsAReadThatHangs() {
        try (StreamWatch watch = new StreamWatch(id -> id.equals("slow") && hang(), QUICK)) {
            Wire slow = new Wire(watch, "slow");
            Eventually.holds("the read hangs", () -> calls.get() > 0);

            new Wire(watch, "second").awaitClosed();
            new Wire(watch, "third").awaitClosed();

            assertThat(slow.isOpen()).isTrue();
            assertThat(calls).hasValue(1);
        }
    }

    @Test
    void neitherWaitsForNorRepeatsACloseThatHangs() {
        try (StreamWatch watch = new StreamWatch(id -> false, QUICK)) {
            Wire stuck = new Wire(watch, "session", this::hang);
            Eventually.holds("the close hangs", () -> calls.get() > 0);

            new Wire(watch, "session").awaitClosed();
            new Wire(watch, "another").awaitClosed();

            assertThat(stuck.isOpen()).isTrue();
            assertThat(calls).hasValue(1);
        }
    }

    @Test
    void triesAgainAfterACloseThatFailed() {
        try (StreamWatch watch = new StreamWatch(id -> false, QUICK)) {
            new Wire(watch, "session", () -> {
                        if (calls.incrementAndGet() == 1) {
                            throw new IllegalStateException("Not now");
                        }
                    })
                    .awaitClosed();

            assertThat(calls.get()).isGreaterThan(1);
            Eventually.holds("it is forgotten", watch::isEmpty);
        }
    }

    private boolean hang() {
        calls.incrementAndGet();
        return hanging.join();
    }
}
