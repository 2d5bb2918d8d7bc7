package dev.foyer.core.session.internal.cache;

import java.util.concurrent.TimeUnit;

/** Time that only goes forward, whatever is done to the time of day. Its readings mean nothing on another node. */
public interface MonotonicClock {
    MonotonicClock SYSTEM = new MonotonicClock() {
        @Override
        public long nanos() {
            return System.nanoTime();
        }

        @Override
        public void sleep(long nanos) throws InterruptedException {
            TimeUnit.NANOSECONDS.sleep(nanos);
        }
    };

    long nanos();

    void sleep(long nanos) throws InterruptedException;
}
