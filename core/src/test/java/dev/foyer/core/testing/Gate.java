package dev.foyer.core.testing;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Holds an endpoint's requests, recorded but not yet acted on, until the test opens it. */
public final class Gate {
    private final Semaphore arrivals = new Semaphore(0);
    private final CountDownLatch opened = new CountDownLatch(1);

    Gate() {}

    /** Waits for one more request to reach the gate. */
    public void awaitArrival() throws InterruptedException {
        if (!arrivals.tryAcquire(30, TimeUnit.SECONDS)) {
            throw new AssertionError("No request reached the gate");
        }
    }

    /** Lets the held requests and all later ones through. */
    public void open() {
        opened.countDown();
    }

    void pass() throws InterruptedException {
        arrivals.release();
        opened.await();
    }
}
