package dev.foyer.core.session.internal.logout;

import dev.foyer.core.OAuthException;
import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.audit.internal.Auditor;
import dev.foyer.core.flow.internal.Protocol;
import dev.foyer.core.flow.internal.ProviderLookup;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.session.internal.storage.SessionRecords;
import java.net.URI;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Ends a session at its owner's wish. The local session always goes first. */
public record PersonLogout(ProviderLookup providers, SessionRemoval removal, Revocations revocations, Auditor auditor) {

    /** Takes the values of the browser's cookies, and returns the first session that this ended. */
    public @Nullable Session logout(List<String> ids) {
        List<String> keys = ids.stream()
                .flatMap(id -> Stream.ofNullable(SessionRecords.keyOfCookie(id)))
                .toList();
        if (keys.isEmpty()) {
            return null;
        }
        Queue<Future<?>> calls = new ConcurrentLinkedQueue<>();
        List<Session> ended = removal.logOut(keys, session -> {
            session.trail(auditor).record(AuditEvent.Type.LOGOUT);
            calls.add(revocations.begin(session));
        });
        revocations.await(calls);
        return ended.isEmpty() ? null : ended.get(0);
    }

    /** The provider's logout page for an ended session, if the browser is to go through one. */
    public @Nullable String logoutUrl(Session ended, boolean withIdToken, URI returnUrl) {
        Protocol protocol;
        try {
            protocol = ended.protocolIn(providers);
        } catch (OAuthException e) {
            // The directory is down, and the session has ended all the same.
            return null;
        }
        return protocol == null
                ? null
                : protocol.logoutPage().url(withIdToken ? ended.token().idToken() : null, returnUrl);
    }
}
