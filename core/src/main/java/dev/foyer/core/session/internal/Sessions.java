package dev.foyer.core.session.internal;

import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.audit.internal.AuditTrail;
import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.core.flow.internal.Login;
import dev.foyer.core.flow.internal.Protocols;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.RandomValues;
import dev.foyer.core.store.SessionStore;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Starts, finds and ends sessions. A session id is the value of the browser's cookie. */
public final class Sessions {

    /** Time for the requests that a browser sent with its old cookie, just before it got the new one. */
    private static final Duration HANDOVER = Duration.ofSeconds(10);

    private final SessionRecords records;
    private final SessionRules rules;
    private final Protocols protocols;
    private final Clock clock;

    public Sessions(OAuthEngine engine, SessionStore store, SessionRules rules) {
        this.protocols = engine.internal();
        this.records = new SessionRecords(store, protocols.shared().keys(), rules.idleTimeout());
        this.rules = rules;
        this.clock = protocols.shared().clock();
    }

    /** Starts a session in place of the one that the browser had, and returns its id. */
    public String start(Login login, @Nullable String previousId) {
        // Such a session would end at its first request, and the next login would follow, and so on.
        if (hasCome(login.token().expiresAt())) {
            throw ErrorCode.TOKEN_EXPIRY_INVALID.exception(
                    "The access token expired before the login was finished. Lengthen its life at the provider.");
        }
        String id = RandomValues.token();
        String client = protocols.get(login.token().user().provider()).identity();
        records.add(
                SessionRecords.keyOf(id), new Session(login.token(), client, login.traceId(), clock.instant(), null));
        StoredSession previous = previousId == null ? null : load(previousId);
        if (previous != null) {
            retire(previous, login);
        }
        return id;
    }

    /** The session, if it is alive. Finding it restarts its idle time. */
    public @Nullable Session find(String id) {
        StoredSession stored = load(id);
        if (stored == null) {
            return null;
        }
        String reason = reasonToEnd(stored.session());
        if (reason != null) {
            clear(stored, reason);
            return null;
        }
        return stored.session();
    }

    /** Ends the session at its owner's wish. */
    public void logout(String id) {
        StoredSession ended = RandomValues.isToken(id) ? records.remove(SessionRecords.keyOf(id)) : null;
        if (ended != null) {
            trail(ended.session()).record(AuditEvent.Type.LOGOUT);
        }
    }

    public AuditTrail trail(Session session) {
        return protocols
                .shared()
                .auditor()
                .trail(session.user().provider(), session.traceId())
                .of(session.user());
    }

    private @Nullable StoredSession load(String id) {
        return RandomValues.isToken(id) ? records.getAndTouch(SessionRecords.keyOf(id)) : null;
    }

    /** Tabs that sign in side by side replace each other's sessions, and must not sign each other out by it. */
    private void retire(StoredSession previous, Login login) {
        Session session = previous.session();
        boolean siblingTab =
                session.belongsTo(login.token().user()) && !session.createdAt().isBefore(login.startedAt());
        if (!siblingTab) {
            clear(previous, "replaced");
        } else if (session.retiresAt() == null) {
            records.replace(previous, session.retiringAt(clock.instant().plus(HANDOVER)));
        }
    }

    private @Nullable String reasonToEnd(Session session) {
        String provider = session.user().provider();
        if (!protocols.has(provider) || !protocols.get(provider).identity().equals(session.client())) {
            return "provider_removed";
        }
        if (hasCome(session.retiresAt())) {
            return "replaced";
        }
        if (hasCome(session.createdAt().plus(rules.maxLifetime()))) {
            return "max_lifetime";
        }
        return hasCome(session.token().expiresAt()) ? "token_expired" : null;
    }

    private boolean hasCome(@Nullable Instant time) {
        return time != null && !clock.instant().isBefore(time);
    }

    private void clear(StoredSession stored, String reason) {
        if (records.remove(stored.key()) != null) {
            trail(stored.session()).record(AuditEvent.Type.SESSION_CLEARED, Map.of("reason", reason));
        }
    }
}
