package dev.foyer.core.session.internal;

import dev.foyer.core.internal.Problems;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** When tokens are refreshed, and whether a scheduler does so ahead of requests. */
public record RefreshRules(Duration lead, boolean proactive, Duration checkInterval) {

    public static final RefreshRules DEFAULTS = new RefreshRules(Duration.ofSeconds(60), false, Duration.ofSeconds(10));

    void check(Problems problems) {
        if (!lead.isZero()) {
            problems.checkPositive(lead, "refresh.lead");
        }
        problems.checkPositive(checkInterval, "refresh.check-interval");
    }

    /** The lead before expiry, but not before half the token's life; null for a token that is never refreshed. */
    @Nullable
    Instant dueAt(Grant grant) {
        Instant expiry = grant.expiresAt();
        if (expiry == null || !grant.refreshable()) {
            return null;
        }
        long halfLife = (expiry.toEpochMilli() - grant.issuedAt().toEpochMilli()) / 2;
        return expiry.minusMillis(Math.min(lead.toMillis(), halfLife));
    }
}
