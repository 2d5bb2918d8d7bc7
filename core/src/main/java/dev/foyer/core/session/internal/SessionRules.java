package dev.foyer.core.session.internal;

import dev.foyer.core.internal.Problems;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How long a session lives.
 *
 * @param reauthAfter how long after its login or last refresh a session ends; null for no such limit
 * @param indefinite whether a session outlives its token. The idle and absolute limits hold all the same
 */
public record SessionRules(
        Duration idleTimeout,
        Duration maxLifetime,
        @Nullable Duration reauthAfter,
        boolean indefinite,
        RefreshRules refresh) {

    public static final SessionRules DEFAULTS =
            new SessionRules(Duration.ofMinutes(30), Duration.ofHours(24), null, false, RefreshRules.DEFAULTS);

    public void check(Problems problems) {
        problems.checkPositive(idleTimeout, "session.idle-timeout");
        problems.checkPositive(maxLifetime, "session.max-lifetime");
        if (reauthAfter != null) {
            problems.checkPositive(reauthAfter, "session.reauth-after");
        }
        refresh.check(problems);
    }

    /** Why the session's time is up, or null. Whether its token can be refreshed is not asked here. */
    @Nullable
    String reasonToEnd(Session session, Instant now) {
        if (!now.isBefore(session.ending().at())) {
            return session.ending().reason();
        }
        // The limit may have been lowered since the login.
        if (!now.isBefore(session.createdAt().plus(maxLifetime))) {
            return Ending.MAX_LIFETIME;
        }
        if (indefinite) {
            return null;
        }
        if (reauthAfter != null && !now.isBefore(session.grant().issuedAt().plus(reauthAfter))) {
            return "reauth_after";
        }
        return session.hasExpiredToken(now) && !session.grant().refreshable() ? "token_expired" : null;
    }
}
