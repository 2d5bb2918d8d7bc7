package dev.foyer.core.store;

import com.github.benmanes.caffeine.cache.Cache;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;

/** The indexes of the in-memory session store. An index lives as long as its last key. */
final class MemoryIndexes {

    // The map's node and table, and the headers of the name, the key and the Instant.
    private static final int BYTES_PER_KEY = 350;

    private final Cache<String, Map<String, Instant>> indexes;
    private final Clock clock;

    MemoryIndexes(Clock clock) {
        this.clock = clock;
        this.indexes = Expiring.<Map<String, Instant>>cache(
                clock, (name, keys) -> keys.size() * BYTES_PER_KEY, keys -> Collections.max(keys.values()));
    }

    void add(String index, String key, Duration ttl) {
        Instant end = clock.instant().plus(ttl);
        change(index, keys -> keys.merge(key, end, BinaryOperator.maxBy(Comparator.naturalOrder())));
    }

    void remove(String index, String key) {
        change(index, keys -> keys.remove(key));
    }

    Set<String> read(String index) {
        return Objects.requireNonNullElse(indexes.getIfPresent(index), Map.<String, Instant>of())
                .keySet();
    }

    long usedBytes() {
        return Expiring.usedBytes(indexes);
    }

    private void change(String index, Consumer<Map<String, Instant>> change) {
        Instant now = clock.instant();
        indexes.asMap().compute(index, (name, before) -> {
            Map<String, Instant> keys = before == null ? new HashMap<>() : new HashMap<>(before);
            change.accept(keys);
            keys.values().removeIf(end -> !end.isAfter(now));
            return keys.isEmpty() ? null : Map.copyOf(keys);
        });
    }
}
