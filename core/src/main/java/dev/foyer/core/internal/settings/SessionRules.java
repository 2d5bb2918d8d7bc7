package dev.foyer.core.internal.settings;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How long a session lives.
 *
 * @param reauthAfter how long after its login or last refresh a session ends; null for no such limit
 * @param indefinite whether a session outlives its token. The idle and absolute limits hold all the same
 * @param maxPerPerson null for no such limit
 * @param cache how long a node may serve it from its own memory; zero for not at all
 */
public record SessionRules(
        Duration idleTimeout,
        Duration maxLifetime,
        @Nullable Duration reauthAfter,
        boolean indefinite,
        RefreshRules refresh,
        @Nullable Integer maxPerPerson,
        Duration cache) {
    /** Every logout takes this long. It is also shorter than the ten seconds in which a session hands over to a login or a device. */
    public static final Duration LONGEST_CACHE = Duration.ofSeconds(5);

    public static final SessionRules DEFAULTS = new SessionRules(
            Duration.ofMinutes(30), Duration.ofHours(24), null, false, RefreshRules.DEFAULTS, null, Duration.ZERO);

    public void check(Problems problems) {
        problems.checkPositive(idleTimeout, "session.idle-timeout");
        problems.checkPositive(maxLifetime, "session.max-lifetime");
        if (reauthAfter != null) {
            problems.checkPositive(reauthAfter, "session.reauth-after");
        }
        problems.check(
                maxPerPerson == null || maxPerPerson > 0,
                "session.max-per-person",
                "is " + maxPerPerson + ". Choose 1 or more, or remove it for no limit.");
        problems.check(
                cache.isZero() || (cache.compareTo(Duration.ofMillis(1)) >= 0 && cache.compareTo(LONGEST_CACHE) <= 0),
                "store.cache",
                "must be from 1ms to 5s, since every logout waits that long. Write it with a unit, as in 1s, or remove it.");
        refresh.check(problems);
    }
}
