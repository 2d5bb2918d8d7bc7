package dev.foyer.redis.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lettuce.core.GetExArgs;
import io.lettuce.core.RedisCommandTimeoutException;
import java.time.Duration;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.springframework.data.redis.connection.RedisConnection;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.connection.lettuce.LettuceConnection;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;

/** Sends the one command of a signed-in request without a thread in between, which Lettuce's shared connection allows. */
final class DirectReads {

    private final LettuceConnectionFactory connections;

    private DirectReads(LettuceConnectionFactory connections) {
        this.connections = connections;
    }

    /** Null where merely getting a connection can block: with a pool, a check before each use, or another client. */
    static @Nullable DirectReads of(RedisConnectionFactory connections) {
        return connections instanceof LettuceConnectionFactory lettuce
                        && lettuce.getShareNativeConnection()
                        && !lettuce.getValidateConnection()
                ? new DirectReads(lettuce)
                : null;
    }

    /** Returns at once if the connection has been made before. */
    Future<byte[]> getAndExpire(String key, Duration ttl) {
        try (RedisConnection connection = connections.getConnection()) {
            return ((LettuceConnection) connection)
                    .getNativeConnection()
                    .getex(key.getBytes(UTF_8), GetExArgs.Builder.px(ttl));
        }
    }

    boolean isTimeout(@Nullable Throwable failure) {
        return failure instanceof RedisCommandTimeoutException;
    }
}
