package dev.foyer.core.session.internal;

import dev.foyer.core.internal.Problems;
import dev.foyer.core.token.OAuthToken;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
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
    Instant dueAt(OAuthToken token) {
        Instant expiry = token.expiresAt();
        if (expiry == null || token.refreshToken() == null) {
            return null;
        }
        Duration halfLife = Duration.between(token.issuedAt(), expiry).dividedBy(2);
        return expiry.minus(Collections.min(List.of(lead, halfLife)));
    }
}
