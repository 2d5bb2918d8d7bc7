package dev.foyer.redis.internal;

import dev.foyer.core.internal.concurrent.Threads;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.RedisSerializer;

/**
 * Runs commands on the app's connection under a deadline of Foyer's own, since the app's is usually a minute. Each
 * command touches one slot, so it works the same on a cluster.
 */
final class RedisCalls implements AutoCloseable {

    private static final Pattern UNKNOWN_COMMAND = Pattern.compile("(?i)unknown (Redis )?command");
    private static final int THREADS = 64;
    private static final int WAITING = 4096;
    private static final int CALLERS_WHILE_SILENT = 16;

    private final RedisTemplate<String, byte[]> template = new RedisTemplate<>();
    private final ThreadPoolExecutor threads = Threads.bounded(THREADS, WAITING, Threads.daemons("foyer-redis"));
    private final AtomicInteger callers = new AtomicInteger();
    private final String prefix;
    private final Duration timeout;
    private final SilenceWatch silence;
    private final @Nullable DirectReads direct;

    RedisCalls(RedisConnectionFactory connections, String prefix, Duration timeout, Clock clock) {
        this.silence = new SilenceWatch(connections, clock);
        this.direct = DirectReads.of(connections);
        this.prefix = prefix;
        this.timeout = timeout;
        template.setConnectionFactory(connections);
        template.setDefaultSerializer(RedisSerializer.byteArray());
        template.setKeySerializer(RedisSerializer.string());
        template.afterPropertiesSet();
    }

    String key(String kind, String name) {
        return prefix + kind + ":" + name;
    }

    /** A key in the same slot of a cluster as that one. */
    String keyBeside(String key, String kind) {
        return key(kind, "{" + key + "}");
    }

    Duration timeout() {
        return timeout;
    }

    <T extends @Nullable Object> @Nullable T call(Function<RedisTemplate<String, byte[]>, T> command) {
        try {
            // While Redis says nothing, a few callers find out whether it is back and the rest keep their threads.
            if (callers.incrementAndGet() > CALLERS_WHILE_SILENT && silence.isSilent()) {
                throw noAnswer();
            }
            return call(command, timeout);
        } finally {
            callers.decrementAndGet();
        }
    }

    /** On the caller's thread while Redis is known to answer. Otherwise even getting a connection may take a minute. */
    byte @Nullable [] getAndExpire(String key, Duration ttl) {
        Future<byte[]> answer = direct == null || silence.isSilent() ? null : direct.getAndExpire(key, ttl);
        if (answer != null) {
            return await(answer, timeout);
        }
        return call(redis -> {
            if (direct != null) {
                direct.connect();
            }
            return redis.opsForValue().getAndExpire(key, ttl);
        });
    }

    void run(Consumer<RedisTemplate<String, byte[]>> command) {
        call(redis -> {
            command.accept(redis);
            return null;
        });
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    <T extends @Nullable Object> @Nullable T call(
            Function<RedisTemplate<String, byte[]>, T> command, Duration deadline) {
        return await(threads.submit(() -> command.apply(template)), deadline);
    }

    private <T extends @Nullable Object> @Nullable T await(Future<T> answer, Duration deadline) {
        try {
            T result = answer.get(deadline.toMillis(), TimeUnit.MILLISECONDS);
            silence.answered();
            return result;
        } catch (ExecutionException e) {
            // The app's own time-out may be the shorter one.
            if (e.getCause() instanceof QueryTimeoutException || (direct != null && direct.isTimeout(e.getCause()))) {
                silence.unanswered();
            }
            if (UNKNOWN_COMMAND
                    .matcher(String.valueOf(
                            NestedExceptionUtils.getMostSpecificCause(e).getMessage()))
                    .find()) {
                throw new UnsupportedOperationException(
                        "Foyer needs Redis 6.2 or later, with Lua scripts, and this one lacks a command");
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } catch (TimeoutException e) {
            silence.unanswered();
            throw noAnswer();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw noAnswer();
        } finally {
            answer.cancel(true);
        }
    }

    private RuntimeException noAnswer() {
        return new QueryTimeoutException(
                "Redis did not answer within foyer.store.timeout, " + timeout.toMillis() + " ms");
    }
}
