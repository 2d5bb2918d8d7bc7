package dev.foyer.core.session.internal.logout;

import dev.foyer.core.OAuthException;
import dev.foyer.core.flow.internal.Protocol;
import dev.foyer.core.flow.internal.ProviderLookup;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.session.internal.storage.SessionRecords;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes a provider's orders to end sessions as they arrive. One that meets an outage throws, and is also postponed. */
public record ProviderOrders(
        ProviderLookup providers, SessionRecords records, ProviderLogout logout, PostponedLogouts postponed) {

    public void backChannel(String providerId, @Nullable String logoutToken) {
        try {
            logout.backChannel(ordering(providerId), logoutToken);
        } catch (OAuthException e) {
            postponed.keep(() -> logout.backChannelLate(ordering(providerId), logoutToken), e.error());
            throw e;
        }
    }

    public void frontChannel(String providerId, @Nullable String issuer, String sid) {
        Runnable order = () -> logout.frontChannel(ordering(providerId), issuer, sid);
        try {
            order.run();
        } catch (OAuthException e) {
            postponed.keep(order, e.error());
            throw e;
        }
    }

    /** Returns the provider of the cookies' session, if they have one. Another provider's is left alone. */
    public @Nullable String frontChannel(String providerId, List<String> ids) {
        try {
            return endFirst(providerId, ids);
        } catch (OAuthException e) {
            postponed.keep(() -> endFirst(providerId, ids), e.error());
            throw e;
        }
    }

    private @Nullable String endFirst(String providerId, List<String> ids) {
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
