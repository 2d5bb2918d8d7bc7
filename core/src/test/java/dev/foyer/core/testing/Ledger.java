package dev.foyer.core.testing;

import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** The live codes or tokens of one kind, and the grant behind each. */
final class Ledger {
    private final Map<String, Entry> entries = new ConcurrentHashMap<>();
    private final String prefix;
    private final Clock clock;

    Ledger(String prefix, Clock clock) {
        this.prefix = prefix;
        this.clock = clock;
    }

    String issue(Grant grant, Instant expiry) {
        return enter(prefix + UUID.randomUUID(), grant, expiry);
    }

    String enter(String value, Grant grant, Instant expiry) {
        entries.put(value, new Entry(grant, expiry));
        return value;
    }

    Optional<Grant> find(String value) {
        return live(Optional.ofNullable(value).map(entries::get));
    }

    Optional<Grant> spend(String value) {
        return live(Optional.ofNullable(value).map(entries::remove));
    }

    private Optional<Grant> live(Optional<Entry> entry) {
        return entry.filter(found -> clock.instant().isBefore(found.expiry())).map(Entry::grant);
    }

    private record Entry(Grant grant, Instant expiry) {}
}
