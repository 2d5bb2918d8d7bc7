package dev.foyer.redis.internal;

import dev.foyer.core.store.StateStore;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

record RedisStateStore(RedisCalls calls, RepeatableTakes takes) implements StateStore {

    @Override
    public void put(String key, byte[] value, Duration ttl) {
        calls.run(redis -> redis.opsForValue().set(calls.key("state", key), value, ttl));
    }

    @Override
    public byte @Nullable [] take(String key) {
        return takes.drop(calls.key("state", key));
    }

    @Override
    public byte @Nullable [] take(String key, String claim) {
        return takes.take(calls.key("state", key), claim);
    }

    @Override
    public byte @Nullable [] get(String key) {
        return calls.call(redis -> redis.opsForValue().get(calls.key("state", key)));
    }
}
