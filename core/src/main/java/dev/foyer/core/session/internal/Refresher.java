package dev.foyer.core.session.internal;

import dev.foyer.core.OAuthError;
import dev.foyer.core.OAuthException;
import dev.foyer.core.flow.internal.Admitted;
import dev.foyer.core.internal.ErrorCode;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Refreshes a session's token once, however many threads and nodes find it due. The others wait for the result. */
final class Refresher {

    private static final Logger log = LoggerFactory.getLogger(Refresher.class);

    /** How long a request waits for a new token when the old one would still do. */
    private static final Duration SHORT_PATIENCE = Duration.ofSeconds(2);

    /** A lease also lapses while the store is down, and its holder must get to save its result first. */
    private static final Duration TAKEOVER_DELAY = Duration.ofMillis(600);

    private final Parts parts;
    private final Revocations revocations;
    private final PresentRules presentRules;
    private final WaitingRoom room;

    Refresher(Parts parts, Revocations revocations, PresentRules presentRules) {
        this.parts = parts;
        this.revocations = revocations;
        this.presentRules = presentRules;
        this.room = new WaitingRoom(parts.protocols()
                .shared()
                .http()
                .rules()
                .timeout()
                .multipliedBy(2)
                .dividedBy(3));
    }

    /** The session afterwards, which says how the attempt went, if there was one; null if it is gone. */
    @Nullable
    Session refresh(StoredSession first, boolean evenIfNotDue) {
        Waiting waiting = new Waiting();
        try {
            return refresh(first, evenIfNotDue, waiting);
        } finally {
            room.leave(first.session().user().provider(), waiting);
        }
    }

    private @Nullable Session refresh(StoredSession first, boolean evenIfNotDue, Waiting waiting) {
        for (StoredSession stored = first;
                stored != null;
                stored = parts.records().get(first.session().key())) {
            Session session = stored.session();
            boolean leased = session.refresh().holder() != null;
            boolean lapsed = !parts.now().isBefore(session.refresh().notBefore());
            boolean answered = waiting.hasPaused() && !leased;
            if (answered || !isWanted(session, evenIfNotDue) || (!leased && !lapsed)) {
                return session;
            }
            if (lapsed && (!leased || !waiting.isShorterThan(TAKEOVER_DELAY))) {
                Lease lease = Lease.take(parts, stored, late -> revocations.revoke(session.with(late)));
                if (lease != null) {
                    return parts.background().awaited(() -> attempt(session, lease));
                }
                if (!waiting.isShorterThan(longPatience())) {
                    throw SessionRecords.keepsChanging();
                }
            } else if (!pause(session, evenIfNotDue, waiting)) {
                return session;
            }
        }
        return null;
    }

    boolean isDue(Session session) {
        Instant due = parts.rules().refresh().dueAt(session.grant());
        return due != null && !parts.now().isBefore(due);
    }

    private boolean isWanted(Session session, boolean evenIfNotDue) {
        return (evenIfNotDue ? session.grant().refreshable() : isDue(session))
                && parts.reasonToEnd(session) == null
                && presentRules.admit(session);
    }

    /** Waits a little for another's refresh, or says that this request has waited enough. */
    private boolean pause(Session session, boolean evenIfNotDue, Waiting waiting) {
        boolean needed = evenIfNotDue
                || (session.hasExpiredToken(parts.now()) && !parts.rules().indefinite());
        return waiting.isShorterThan(needed ? longPatience() : SHORT_PATIENCE)
                && room.pause(session.user().provider(), waiting, needed);
    }

    /** Enough to see a dead node's lease lapse. */
    private Duration longPatience() {
        return parts.leaseTime().plus(SHORT_PATIENCE);
    }

    private @Nullable Session attempt(Session session, Lease lease) {
        Admitted renewed;
        try {
            renewed = Objects.requireNonNull(parts.protocolOf(session))
                    .refresh()
                    .refresh(session.token(), parts.trail(session), lease::saveRotated);
        } catch (OAuthException e) {
            // Sessions end this way all the time, when the provider's own has.
            log.atLevel(ErrorCode.INVALID_GRANT.is(e.error()) ? Level.INFO : Level.WARN)
                    .setCause(e.getCause())
                    .log("A refresh failed. {}", e.getMessage());
            return lease.fail(stored -> after(e.error(), stored));
        } finally {
            lease.stopRenewing();
        }
        return lease.succeed(renewed);
    }

    private Session after(OAuthError error, Session session) {
        Session failed = session.with(session.refresh().failed(error.code(), parts.now()));
        RefreshFailure failure = RefreshFailure.of(error);
        if (failure == RefreshFailure.OUTAGE) {
            return failed;
        }
        return failure == RefreshFailure.REFUSAL && parts.rules().indefinite()
                ? failed.with(session.token().toBuilder().refreshToken(null).build())
                : failed.endingBy(Instant.EPOCH, Ending.REFRESH_REFUSED);
    }
}
