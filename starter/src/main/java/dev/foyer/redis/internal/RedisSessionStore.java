package dev.foyer.redis.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foyer.core.store.SessionStore;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.data.redis.core.script.RedisScript;

/** A session is a string that expires when idle. An index is a sorted set, scored by when each key may be dropped. */
record RedisSessionStore(
        RedisCalls calls,
        RepeatableTakes takes,
        RedisInspection inspection,
        @Nullable Replicas replicas) implements SessionStore {

    private static final RedisScript<Boolean> REPLACE = RedisScript.of("""
            if redis.call('GET', KEYS[1]) ~= ARGV[1] then return 0 end
            redis.call('SET', KEYS[1], ARGV[2], 'XX', 'KEEPTTL')
            return 1""", Boolean.class);

    private static final RedisScript<Boolean> ADD_TO_INDEX = RedisScript.of("""
            local time = redis.call('TIME')
            local now = time[1] * 1000 + math.floor(time[2] / 1000)
            redis.call('ZADD', KEYS[1], 'GT', now + ARGV[2], ARGV[1])
            redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now)
            if redis.call('PTTL', KEYS[1]) < tonumber(ARGV[2]) then redis.call('PEXPIRE', KEYS[1], ARGV[2]) end
            return 1""", Boolean.class);

    @Override
    public boolean add(String key, byte[] value, Duration ttl) {
        // With no expiry at all, it is safe from the policies that evict only keys which have one.
        return Objects.equals(
                calls.call(redis -> ttl.equals(FOR_EVER)
                        ? redis.opsForValue().setIfAbsent(session(key), value)
                        : redis.opsForValue().setIfAbsent(session(key), value, ttl)),
                true);
    }

    @Override
    public byte @Nullable [] get(String key) {
        return calls.call(redis -> redis.opsForValue().get(session(key)));
    }

    @Override
    public byte @Nullable [] getAndTouch(String key, Duration ttl) {
        return calls.getAndExpire(session(key), ttl);
    }

    @Override
    public @Nullable Duration timeLeft(String key) {
        Long millis = calls.call(redis -> redis.getExpire(session(key), TimeUnit.MILLISECONDS));
        return millis == null || millis < 0 ? null : Duration.ofMillis(millis);
    }

    @Override
    public boolean replace(String key, byte[] expected, byte[] value) {
        return Objects.equals(
                calls.call(redis -> redis.execute(REPLACE, List.of(session(key)), expected, value)), true);
    }

    @Override
    public byte @Nullable [] remove(String key) {
        return takes.drop(session(key));
    }

    @Override
    public byte @Nullable [] remove(String key, String claim) {
        return takes.take(session(key), claim);
    }

    @Override
    public void confirmRemoval(String key) {
        if (replicas != null) {
            replicas.confirmRemoval(session(key));
        }
    }

    @Override
    public boolean mayEvict() {
        return inspection.mayEvict();
    }

    @Override
    public boolean keepsAccounts() {
        return true;
    }

    @Override
    public void addToIndex(String index, String key, Duration ttl) {
        if (ttl.equals(FOR_EVER)) {
            calls.run(redis -> redis.opsForZSet().add(index(index), key.getBytes(UTF_8), Double.POSITIVE_INFINITY));
            return;
        }
        byte[] millis = Long.toString(ttl.toMillis()).getBytes(UTF_8);
        calls.run(redis -> redis.execute(ADD_TO_INDEX, List.of(index(index)), key.getBytes(UTF_8), millis));
    }

    @Override
    public Set<String> readIndex(String index) {
        Set<byte[]> keys = calls.call(redis -> redis.opsForZSet().range(index(index), 0, -1));
        return Objects.requireNonNull(keys).stream()
                .map(key -> new String(key, UTF_8))
                .collect(Collectors.toSet());
    }

    @Override
    public void removeFromIndex(String index, String key) {
        calls.run(redis -> redis.opsForZSet().remove(index(index), (Object) key.getBytes(UTF_8)));
    }

    private String session(String key) {
        return calls.key("session", key);
    }

    private String index(String name) {
        return calls.key("index", name);
    }
}
