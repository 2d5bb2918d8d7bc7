package dev.foyer.core.internal.concurrent;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Makes pools whose threads end when idle. */
public final class Threads {
    private Threads() {}

    /** Rejects work once so much of it is waiting. */
    public static ThreadPoolExecutor bounded(int threads, int waiting, ThreadFactory factory) {
        return endingWhenIdle(new ThreadPoolExecutor(
                threads, threads, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(waiting), factory));
    }

    public static ScheduledThreadPoolExecutor timer(int threads, String name) {
        return endingWhenIdle(new ScheduledThreadPoolExecutor(threads, daemons(name)));
    }

    public static ThreadFactory daemons(String name) {
        return work -> {
            Thread thread = new OwnThread(work, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    private static <P extends ThreadPoolExecutor> P endingWhenIdle(P pool) {
        pool.setKeepAliveTime(30, TimeUnit.SECONDS);
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    /** Whether the caller runs on a thread of Foyer's, which no request of the app's is waiting for. */
    static boolean isOwn() {
        return Thread.currentThread() instanceof OwnThread;
    }

    private static final class OwnThread extends Thread {
        OwnThread(Runnable work, String name) {
            super(work, name);
        }
    }
}
