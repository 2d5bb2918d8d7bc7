package dev.foyer.core.session.internal.logout;

import dev.foyer.core.OAuthException;
import dev.foyer.core.flow.internal.Protocol;
import dev.foyer.core.flow.internal.ProviderLookup;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.session.internal.storage.SessionRecords;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a provider's orders to end sessions as they arrive. One that meets an outage throws, and is also postponed.
 *
 * @param late for those, and so does not wait for the nodes' caches, which would only hold up the next order
 */
public record ProviderOrders(
        ProviderLookup providers,
        SessionRecords records,
        ProviderLogout prompt,
        ProviderLogout late,
        PostponedLogouts postponed,
        Clock clock) {

    public void backChannel(String providerId, @Nullable String logoutToken) {
        Instant arrival = clock.instant();
        try {
            prompt.backChannel(ordering(providerId), logoutToken);
        } catch (OAuthException e) {
            postponed.keep(() -> late.backChannelOf(arrival, ordering(providerId), logoutToken), e.error());
            throw e;
        }
    }

    public void frontChannel(String providerId, @Nullable String issuer, String sid) {
        try {
            prompt.frontChannel(ordering(providerId), issuer, sid);
        } catch (OAuthException e) {
            postponed.keep(() -> late.frontChannel(ordering(providerId), issuer, sid), e.error());
            throw e;
        }
    }

    /** Returns the provider of the cookies' session, if they have one. Another provider's is left alone. */
    public @Nullable String frontChannel(String providerId, List<String> ids) {
        try {
            return endFirst(prompt, providerId, ids);
        } catch (OAuthException e) {
            postponed.keep(() -> endFirst(late, providerId, ids), e.error());
            throw e;
        }
    }

    private @Nullable String endFirst(ProviderLogout logout, String providerId, List<String> ids) {
        Session session = ids.stream()
                .flatMap(id -> Stream.ofNullable(records.peek(id)))
                .findFirst()
                .orElse(null);
        if (session != null && session.provider().equals(providerId)) {
            logout.frontChannel(session);
        }
        return session == null ? null : session.provider();
    }

    private Protocol ordering(String providerId) {
        return Objects.requireNonNullElseGet(
                providers.findForALogout(providerId, false), () -> providers.get(providerId));
    }
}
