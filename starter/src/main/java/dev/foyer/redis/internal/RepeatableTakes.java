package dev.foyer.redis.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foyer.core.internal.concurrent.Retries;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.data.redis.core.script.RedisScript;

/** Takes a value out so that the taking can be repeated: Lettuce sends a command again when its reply was lost. */
record RepeatableTakes(RedisCalls calls) {
    // A script that has begun with a delete may write even when Redis is full.
    private static final RedisScript<byte[]> TAKE = RedisScript.of("""
            local value = redis.call('GETDEL', KEYS[1])
            if value then
              redis.call('SET', KEYS[2], ARGV[1] .. value, 'PX', ARGV[2])
              return value
            end
            local kept = redis.call('GET', KEYS[2])
            if kept and kept:sub(1, #ARGV[1]) == ARGV[1] then return kept:sub(#ARGV[1] + 1) end
            return false""", byte[].class);

    private static final RedisScript<byte[]> DROP = RedisScript.of("""
            redis.call('DEL', KEYS[2])
            return redis.call('GETDEL', KEYS[1])""", byte[].class);

    byte @Nullable [] take(String key, String claim) {
        byte[] millis = Long.toString(Retries.PATIENCE.toMillis()).getBytes(UTF_8);
        return calls.call(redis -> redis.execute(TAKE, keys(key), (claim + " ").getBytes(UTF_8), millis));
    }

    /** Takes the value, and leaves no copy for any claim. */
    byte @Nullable [] drop(String key) {
        return calls.call(redis -> redis.execute(DROP, keys(key)));
    }

    private List<String> keys(String key) {
        return List.of(key, calls.keyBeside(key, "claimed"));
    }
}
