package dev.foyer.core.session.internal.rules;

import dev.foyer.core.internal.settings.SessionRules;
import dev.foyer.core.session.internal.model.Ending;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.session.internal.model.TokenSummary;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says when a session's time is up, and when its token's is. */
public record Lifetime(SessionRules rules, Clock clock) {

    /** Why the session's time is up, or null. Whether its token can be refreshed is not asked here. */
    public @Nullable String reasonToEnd(Session session) {
        Instant now = clock.instant();
        if (!now.isBefore(session.ending().at())) {
            return session.ending().reason();
        }
        // The limit may have been lowered since the login.
        if (!now.isBefore(session.createdAt().plus(rules.maxLifetime()))) {
            return Ending.MAX_LIFETIME;
        }
        if (rules.indefinite()) {
            return null;
        }
        if (rules.reauthAfter() != null
                && !now.isBefore(session.summary().issuedAt().plus(rules.reauthAfter()))) {
            return "reauth_after";
        }
        return session.hasExpiredToken(now) && !session.summary().refreshable() ? "token_expired" : null;
    }

    /** When the session ends unless a request comes, which can restart its idle time and refresh its token. */
    public Instant endOf(Session session, Duration idleTimeLeft) {
        List<Instant> limits = new ArrayList<>(List.of(
                clock.instant().plus(idleTimeLeft),
                session.ending().at(),
                session.createdAt().plus(rules.maxLifetime())));
        TokenSummary token = session.summary();
        if (!rules.indefinite() && rules.reauthAfter() != null) {
            limits.add(token.issuedAt().plus(rules.reauthAfter()));
        }
        if (!rules.indefinite() && !token.refreshable() && token.expiresAt() != null) {
            limits.add(token.expiresAt());
        }
        return Collections.min(limits);
    }

    public boolean hasExpiredToken(Session session) {
        return session.hasExpiredToken(clock.instant());
    }

    /** Whether a session outlives its token. */
    public boolean isIndefinite() {
        return rules.indefinite();
    }

    /** Whether only {@code indefinite} vouches for the token: it has expired, or its last refresh failed. */
    public boolean isStale(Session session) {
        return rules.indefinite()
                && (hasExpiredToken(session) || session.refresh().error() != null);
    }

    /** Null for a token that is never refreshed. */
    public @Nullable Instant dueAt(Session session) {
        TokenSummary token = session.summary();
        Instant expiry = token.expiresAt();
        return expiry == null || !token.refreshable() ? null : rules.refresh().dueAt(token.issuedAt(), expiry);
    }

    public boolean isDue(Session session) {
        Instant due = dueAt(session);
        return due != null && !clock.instant().isBefore(due);
    }

    /** Whether it can be served as it is, with no end, refresh or expired token to see to. */
    public boolean needsNothing(Session session) {
        return reasonToEnd(session) == null && !isDue(session) && !hasExpiredToken(session);
    }

    /** Whether it counts as one of its person's sessions. One that is handing over to a newer one does not. */
    public boolean isListed(Session session) {
        return reasonToEnd(session) == null && !session.ending().reason().equals(Ending.REPLACED);
    }
}
