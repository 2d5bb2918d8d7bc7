package dev.foyer.core.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;

/** Lets many threads do the same thing at the same instant. */
public final class Race {
    private Race() {}

    public static <T> List<T> run(int runners, Supplier<T> task) throws InterruptedException, ExecutionException {
        CyclicBarrier start = new CyclicBarrier(runners);
        Callable<T> runner = () -> {
            start.await();
            return task.get();
        };
        ExecutorService threads = Executors.newFixedThreadPool(runners);
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> result : threads.invokeAll(Collections.nCopies(runners, runner))) {
                results.add(result.get());
            }
            return results;
        } finally {
            threads.shutdownNow();
        }
    }
}
