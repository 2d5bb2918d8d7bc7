package dev.foyer.redis.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lettuce.core.AbstractRedisAsyncCommands;
import io.lettuce.core.GetExArgs;
import io.lettuce.core.RedisCommandTimeoutException;
import io.lettuce.core.cluster.api.async.RedisClusterAsyncCommands;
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
    private volatile @Nullable RedisClusterAsyncCommands<byte[], byte[]> shared;

    private DirectReads(LettuceConnectionFactory connections) {
        this.connections = connections;
    }

    /** Null if no connection may be kept: the app shares none, wants it checked before each use, or has another client. */
    static @Nullable DirectReads of(RedisConnectionFactory connections) {
        return connections instanceof LettuceConnectionFactory lettuce
                        && lettuce.getShareNativeConnection()
                        && !lettuce.getValidateConnection()
                ? new DirectReads(lettuce)
                : null;
    }

    /** Finds the shared connection, which can block for as long as connecting takes. */
    void connect() {
        try (RedisConnection connection = connections.getConnection()) {
            shared = ((LettuceConnection) connection).getNativeConnection();
        }
    }

    /** Never blocks. Null if the connection that was last found is not open. */
    @Nullable
    Future<byte[]> getAndExpire(String key, Duration ttl) {
        RedisClusterAsyncCommands<byte[], byte[]> commands = shared;
        return commands instanceof AbstractRedisAsyncCommands<?, ?> lettuce
                        && lettuce.getConnection().isOpen()
                ? commands.getex(key.getBytes(UTF_8), GetExArgs.Builder.px(ttl))
                : null;
    }

    boolean isTimeout(@Nullable Throwable failure) {
        return failure instanceof RedisCommandTimeoutException;
    }
}
