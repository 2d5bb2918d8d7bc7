package dev.foyer.core.session.internal;

import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.flow.internal.LogoutOrders;
import dev.foyer.core.flow.internal.Protocol;
import dev.foyer.core.flow.internal.ProviderSession;
import dev.foyer.core.internal.Digests;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.session.SessionInfo;
import dev.foyer.core.session.UserSessions;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Ends sessions on someone's order: the person's, the app's or the provider's. The local session always goes first. */
public final class Endings implements UserSessions {

    private final Parts parts;
    private final Revocations revocations;

    Endings(Parts parts, Revocations revocations) {
        this.parts = parts;
        this.revocations = revocations;
    }

    /** Removes the session if its time is up, and says whether it is. */
    static boolean clearIfOver(Parts parts, Session session) {
        String reason = parts.reasonToEnd(session);
        if (reason != null) {
            clear(parts, session, reason);
        }
        return reason != null;
    }

    /** Removes the session, and returns its last state unless someone else was first. */
    static @Nullable Session clear(Parts parts, Session session, String reason) {
        Session removed = parts.records().remove(session.key());
        if (removed != null) {
            parts.trail(removed).record(AuditEvent.Type.SESSION_CLEARED, Map.of("reason", reason));
        }
        return removed;
    }

    /** Ends a session at its owner's wish, and returns it. */
    @Nullable
    Session logout(String key) {
        Session ended = parts.records().remove(key);
        if (ended != null) {
            parts.trail(ended).record(AuditEvent.Type.LOGOUT);
            revocations.revoke(ended);
        }
        return ended;
    }

    @Override
    public List<SessionInfo> list(String provider, String userId) {
        return sessionsOf(provider, userId)
                .filter(this::isLive)
                .sorted(Comparator.comparing(Session::createdAt))
                .map(session -> new SessionInfo(session.key(), session.createdAt(), session.traceId()))
                .toList();
    }

    @Override
    public boolean end(String provider, String userId, String sessionId) {
        return endForApp(sessionsOf(provider, userId)
                        .filter(session -> session.key().equals(sessionId)))
                > 0;
    }

    @Override
    public int endAll(String provider, String userId) {
        return endForApp(sessionsOf(provider, userId));
    }

    /** Carries out a back-channel logout, once per token. */
    public void backChannel(Protocol protocol, @Nullable String logoutToken) {
        LogoutOrders.LogoutToken order = protocol.logoutOrders().backChannel(logoutToken);
        String marker = "logout-" + Digests.sha256Text(protocol.identity() + " " + order.id());
        if (parts.store().ask(store -> store.get(marker)) != null) {
            throw ErrorCode.LOGOUT_TOKEN_REPLAYED.exception("This logout token has been carried out before.");
        }
        endForProvider(protocol, order.target(), "backchannel_logout");
        // Only now, so that a provider can send the token again if the store failed half-way.
        Duration remaining =
                Duration.between(parts.now(), order.acceptedUntil()).abs().plusSeconds(1);
        parts.store().tell(store -> store.add(marker, new byte[] {1}, remaining));
    }

    /** Carries out a front-channel logout that names the provider's session. */
    public void frontChannel(Protocol protocol, @Nullable String issuer, String sid) {
        endForProvider(protocol, protocol.logoutOrders().frontChannel(issuer, sid), "frontchannel_logout");
    }

    /** Carries out a front-channel logout that came with the session's own cookie instead. */
    public void frontChannel(Session session) {
        clear(parts, session, "frontchannel_logout");
    }

    private void endForProvider(Protocol protocol, ProviderSession target, String reason) {
        Stream.concat(
                        Stream.ofNullable(target.sid())
                                .map(sid -> SessionIndex.providerSession(protocol.identity(), sid)),
                        Stream.ofNullable(target.subject())
                                .map(subject -> SessionIndex.person(protocol.identity(), subject)))
                .flatMap(name -> parts.records().filedUnder(name).stream())
                .filter(session -> target.covers(parts.index().providerSessionOf(session)))
                .forEach(session -> clear(parts, session, reason));
    }

    private int endForApp(Stream<Session> sessions) {
        List<Session> ended = sessions.flatMap(session -> Stream.ofNullable(clear(parts, session, "ended_by_app")))
                .toList();
        revocations.revokeAll(ended);
        return (int) ended.stream().filter(this::isLive).count();
    }

    private boolean isLive(Session session) {
        return parts.reasonToEnd(session) == null && !session.ending().reason().equals(Ending.REPLACED);
    }

    private Stream<Session> sessionsOf(String provider, String userId) {
        String name = SessionIndex.person(parts.protocols().get(provider).identity(), userId);
        return parts.records().filedUnder(name).stream().filter(session -> session.belongsTo(provider, userId));
    }
}
