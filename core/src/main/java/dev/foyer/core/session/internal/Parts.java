package dev.foyer.core.session.internal;

import dev.foyer.core.audit.internal.AuditTrail;
import dev.foyer.core.flow.internal.Protocol;
import dev.foyer.core.flow.internal.Protocols;
import dev.foyer.core.internal.Envelope;
import dev.foyer.core.store.SessionStore;
import dev.foyer.core.store.internal.InProcess;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What the classes of this package share. */
record Parts(
        Protocols protocols,
        SessionRules rules,
        GuardedStore store,
        SessionIndex index,
        SessionRecords records,
        Background background) {

    static Parts of(Protocols protocols, SessionStore sessionStore, SessionRules rules) {
        GuardedStore store = new GuardedStore(sessionStore);
        SessionIndex index = new SessionIndex(store, protocols);
        Envelope envelope = sessionStore instanceof InProcess
                ? Envelope.NONE
                : protocols.shared().keys().sealer("session");
        return new Parts(
                protocols,
                rules,
                store,
                index,
                new SessionRecords(store, index, envelope, rules.idleTimeout()),
                new Background());
    }

    Instant now() {
        return protocols.shared().clock().instant();
    }

    /** Null if the settings no longer have the client that the session's token was issued to. */
    @Nullable
    Protocol protocolOf(Session session) {
        String provider = session.user().provider();
        return protocols.has(provider)
                        && protocols
                                .get(provider)
                                .identity()
                                .equals(session.origin().client())
                ? protocols.get(provider)
                : null;
    }

    @Nullable
    String reasonToEnd(Session session) {
        return rules.reasonToEnd(session, now());
    }

    AuditTrail trail(Session session) {
        return protocols
                .shared()
                .auditor()
                .trail(session.user().provider(), session.traceId())
                .of(session.user());
    }

    /** Longer than a call to the token endpoint, so that it holds through that call even if no renewal gets through. */
    Duration leaseTime() {
        return protocols.shared().http().rules().timeout().multipliedBy(2).plusSeconds(5);
    }
}
