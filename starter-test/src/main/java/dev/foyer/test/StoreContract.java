package dev.foyer.test;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** What the contracts of the three stores have in common. */
public abstract class StoreContract {
    static final Duration TTL = Duration.ofMinutes(30);

    /** More than a test takes, since real time passes too for a store in another process. */
    static final Duration MARGIN = Duration.ofMinutes(5);

    static final int THREADS = 50;

    // Neither is text, and decoding them as UTF-8 would make them equal.
    final byte[] first = {0, '\r', '\n', -1};
    final byte[] second = {0, '\r', '\n', -2};

    StoreContract() {}

    /** Makes all that the store holds this much older: move its clock, or bring every expiry forward. */
    protected abstract void advanceTime(Duration time);

    /** Runs the task on many threads at the same instant. */
    static <T extends @Nullable Object> List<T> race(Callable<T> task) throws InterruptedException, ExecutionException {
        CyclicBarrier start = new CyclicBarrier(THREADS);
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        try {
            List<Future<T>> runners = threads.invokeAll(Collections.<Callable<T>>nCopies(THREADS, () -> {
                start.await();
                return task.call();
            }));
            List<T> results = new ArrayList<>();
            for (Future<T> runner : runners) {
                results.add(runner.get());
            }
            return results;
        } finally {
            threads.shutdownNow();
        }
    }
}
