package dev.foyer.core.session.internal;

import dev.foyer.core.internal.Problems;
import java.time.Duration;

/** How long a session lives: so long after its last request, and at most so long after its login. */
public record SessionRules(Duration idleTimeout, Duration maxLifetime) {

    public static final SessionRules DEFAULTS = new SessionRules(Duration.ofMinutes(30), Duration.ofHours(24));

    public void check(Problems problems) {
        problems.checkPositive(idleTimeout, "session.idle-timeout");
        problems.checkPositive(maxLifetime, "session.max-lifetime");
    }
}
