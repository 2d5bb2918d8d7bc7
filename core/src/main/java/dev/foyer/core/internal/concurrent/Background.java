package dev.foyer.core.internal.concurrent;

import dev.foyer.core.OAuthException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The threads behind sessions. They are daemons that end when idle, so there is nothing to close. Store work has its
 * own, so that a slow provider cannot keep a lease from being renewed.
 */
public final class Background {

    private static final Logger log = LoggerFactory.getLogger(Background.class);
    private static final int STORE_THREADS = 4;
    private static final int POOLS = 32;
    private static final int THREADS_PER_PROVIDER = 4;
    private static final int WAITING_PER_PROVIDER = 10_000;

    private final ScheduledThreadPoolExecutor timer = Threads.timer(STORE_THREADS, "foyer-session");
    private final Map<String, ThreadPoolExecutor> providerThreads = new ConcurrentHashMap<>();
    private final Retries retries = new Retries();
    private final AtomicInteger unfinished = new AtomicInteger();

    public Background() {
        timer.setRemoveOnCancelPolicy(true);
    }

    public Future<?> every(Duration interval, Runnable storeWork) {
        return timer.scheduleWithFixedDelay(
                logged(storeWork), interval.toMillis(), interval.toMillis(), TimeUnit.MILLISECONDS);
    }

    public void after(Duration delay, Runnable storeWork) {
        Future<?> unused = timer.schedule(awaited(storeWork), delay.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Repeats store work until it throws nothing. */
    public void retry(String what, Runnable storeWork) {
        retries.add(what, storeWork);
    }

    /** Starts work that calls a provider; null if too much of it is already waiting. */
    public @Nullable Future<?> callProvider(String providerId, Runnable work) {
        // A directory may have thousands of providers. Past the first, they share.
        String name = providerThreads.size() < POOLS || providerThreads.containsKey(providerId)
                ? providerId
                : "shared " + Math.floorMod(providerId.hashCode(), POOLS);
        ThreadPoolExecutor pool = providerThreads.computeIfAbsent(
                name,
                id -> Threads.bounded(THREADS_PER_PROVIDER, WAITING_PER_PROVIDER, Threads.daemons("foyer-" + id)));
        try {
            return pool.submit(awaited(work));
        } catch (RejectedExecutionException e) {
            unfinished.decrementAndGet();
            return null;
        }
    }

    /** Runs work on the caller's thread, as something that {@link #awaitQuiet} waits for. */
    public <T extends @Nullable Object> @Nullable T awaited(Supplier<T> work) {
        unfinished.incrementAndGet();
        try {
            return work.get();
        } finally {
            unfinished.decrementAndGet();
        }
    }

    /** Waits until nothing is left to do, or the time is up. */
    public void awaitQuiet(Duration patience) {
        Waiting waiting = new Waiting();
        while ((!retries.isIdle() || unfinished.get() > 0) && waiting.isShorterThan(patience)) {
            waiting.pause();
        }
    }

    private Runnable awaited(Runnable work) {
        unfinished.incrementAndGet();
        return () -> {
            try {
                logged(work).run();
            } finally {
                unfinished.decrementAndGet();
            }
        };
    }

    private static Runnable logged(Runnable work) {
        return () -> {
            try {
                work.run();
            } catch (OAuthException e) {
                log.warn("{}", e.getMessage());
            } catch (RuntimeException e) {
                log.error("Work on a session failed", e);
            }
        };
    }
}
