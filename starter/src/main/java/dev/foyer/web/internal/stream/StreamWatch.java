package dev.foyer.web.internal.stream;

import dev.foyer.core.OAuthException;
import dev.foyer.core.bridge.internal.SessionSource;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.ErrorKind;
import dev.foyer.core.internal.concurrent.Threads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks once a round about each session that has streams on this node, and closes those of one that has ended. */
public final class StreamWatch implements AutoCloseable {

    /** Two rounds and a read fit in five seconds, so a stream that needs a second try is still in time. */
    static final Duration ROUND = Duration.ofSeconds(2);

    private static final Logger log = LoggerFactory.getLogger(StreamWatch.class);
    private static final int THREADS = 8;

    private final Predicate<String> isLive;
    private final Duration round;
    private final Map<OpenStream, Supplier<@Nullable StreamOwner>> watched = new ConcurrentHashMap<>();
    private final Set<OpenStream> ended = ConcurrentHashMap.newKeySet();
    private final Set<Object> busy = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean started = new AtomicBoolean();
    private final ScheduledThreadPoolExecutor timer =
            new ScheduledThreadPoolExecutor(1, Threads.daemons("foyer-streams"));

    // A pool each, so that neither a provider that hangs nor a client that does not read holds up the store's reads.
    private final ExecutorService storeReads = pool();
    private final ExecutorService tokenChecks = pool();
    private final ExecutorService closings = pool();

    /** Starts no thread before the first stream. {@code isLive} takes the value of a session's cookie. */
    public StreamWatch(Predicate<String> isLive) {
        this(isLive, ROUND);
    }

    StreamWatch(Predicate<String> isLive, Duration round) {
        this.isLive = isLive;
        this.round = round;
    }

    /** The owner is asked for in each round, since a public handler may first use the session while it streams. */
    void add(OpenStream stream, Supplier<@Nullable StreamOwner> owner) {
        watched.put(stream, owner);
        if (started.compareAndSet(false, true) && !timer.isShutdown()) {
            Future<?> unused = timer.scheduleWithFixedDelay(
                    logged(this::runRound), round.toMillis(), round.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    void forget(OpenStream stream) {
        watched.remove(stream);
    }

    boolean isEmpty() {
        return watched.isEmpty() && ended.isEmpty();
    }

    private void runRound() {
        watched.keySet().removeIf(stream -> !stream.isOpen());
        ended.removeIf(stream -> !stream.isOpen());
        ended.forEach(this::shut);

        Map<String, StreamOwner> owners = new HashMap<>();
        Map<String, List<OpenStream>> streams = new HashMap<>();
        watched.forEach((stream, whose) -> {
            StreamOwner owner = whose.get();
            if (owner != null) {
                owners.putIfAbsent(owner.id(), owner);
                streams.computeIfAbsent(owner.id(), id -> new ArrayList<>()).add(stream);
            }
        });
        owners.forEach((id, owner) -> check(owner, streams.getOrDefault(id, List.of())));
    }

    private void check(StreamOwner owner, List<OpenStream> streams) {
        unlessBusy(owner.id(), owner.tokens() == null ? storeReads : tokenChecks, () -> {
            if (hasEnded(owner)) {
                streams.forEach(watched::remove);
                ended.addAll(streams);
                streams.forEach(this::shut);
            }
        });
    }

    private boolean hasEnded(StreamOwner owner) {
        SessionSource tokens = owner.tokens();
        try {
            return tokens == null ? !isLive.test(owner.id()) : tokens.observe(owner.id()) == null;
        } catch (OAuthException e) {
            log.debug(
                    "The check of a stream's session failed with {}", e.error().code());
            ErrorKind kind = ErrorCode.kindOf(e.error());
            return kind == ErrorKind.SIGNED_OUT || kind == ErrorKind.NOT_ALLOWED;
        }
    }

    private void shut(OpenStream stream) {
        unlessBusy(stream, closings, stream::close);
    }

    /** Work that hangs keeps one thread, and does not pile up. */
    private void unlessBusy(Object subject, ExecutorService pool, Runnable work) {
        if (!busy.add(subject)) {
            return;
        }
        try {
            pool.execute(logged(() -> {
                try {
                    work.run();
                } finally {
                    busy.remove(subject);
                }
            }));
        } catch (RejectedExecutionException shuttingDown) {
            busy.remove(subject);
        }
    }

    private static Runnable logged(Runnable work) {
        return () -> {
            try {
                work.run();
            } catch (RuntimeException e) {
                log.error("Work on a session's streams failed", e);
            }
        };
    }

    private static ExecutorService pool() {
        return Threads.bounded(THREADS, Integer.MAX_VALUE, Threads.daemons("foyer-streams"));
    }

    @Override
    public void close() {
        List.of(timer, storeReads, tokenChecks, closings).forEach(ExecutorService::shutdownNow);
    }
}
