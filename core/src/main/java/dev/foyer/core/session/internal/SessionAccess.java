package dev.foyer.core.session.internal;

import dev.foyer.core.OAuthError;
import dev.foyer.core.OAuthException;
import dev.foyer.core.audit.internal.Auditor;
import dev.foyer.core.flow.internal.refresh.RefreshExchange;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.text.Text;
import dev.foyer.core.renewal.internal.RefreshCoordinator;
import dev.foyer.core.renewal.internal.RefreshState;
import dev.foyer.core.renewal.internal.Rejections;
import dev.foyer.core.renewal.internal.Stored;
import dev.foyer.core.session.internal.cache.SessionCache;
import dev.foyer.core.session.internal.logout.MissedLogouts;
import dev.foyer.core.session.internal.logout.SessionRemoval;
import dev.foyer.core.session.internal.model.Ending;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.session.internal.refresh.RefreshSchedule;
import dev.foyer.core.session.internal.rules.Lifetime;
import dev.foyer.core.session.internal.rules.PresentRules;
import dev.foyer.core.session.internal.storage.SessionRecords;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the session that a request may use. A session id is the value of the browser's cookie. */
public record SessionAccess(
        SessionRecords records,
        SessionCache cache,
        RefreshCoordinator<Session> keeper,
        PresentRules presentRules,
        Lifetime lifetime,
        SessionRemoval removal,
        MissedLogouts missedLogouts,
        Rejections rejections,
        RefreshSchedule schedule,
        Auditor auditor) {

    /**
     * The live session, with its token refreshed if that was due; or null, also if this node's rules refuse it.
     * Finding it restarts its idle time.
     *
     * @param suits what else the caller will ask of it, and so of a copy
     * @throws OAuthException if the store is down, the token has expired and the provider is down, or a refused refresh
     *     has just ended the session
     */
    public @Nullable Session find(String id, Predicate<Session> suits) {
        String key = SessionRecords.keyOfCookie(id);
        Session copy = key == null ? null : cache.get(key);
        // A copy can only let someone in. A refusal, a refresh and an end go by what the store holds now.
        if (copy != null && lifetime.needsNothing(copy) && presentRules.admit(copy) && suits.test(copy)) {
            return presentRules.view(copy);
        }
        Session session = load(key, stored -> false);
        if (session != null && lifetime.hasExpiredToken(session) && !lifetime.isIndefinite()) {
            throw refreshTrouble(session);
        }
        return session;
    }

    /** As {@link #find}, but the token is refreshed now, and any failure to do so is an exception. */
    public @Nullable Session refresh(String id) {
        Session session = load(SessionRecords.keyOfCookie(id), stored -> true);
        if (session != null
                && (!session.summary().refreshable() || !session.refresh().equals(RefreshState.NONE))) {
            throw refreshTrouble(session);
        }
        return session;
    }

    /** After an API has answered 401 to the token of this mark. The token may still be the same afterwards. */
    public @Nullable Session afterRejection(String id, String mark) {
        return load(
                SessionRecords.keyOfCookie(id),
                stored -> rejections.callForRenewal(
                        stored.key(),
                        Rejections.markOf(
                                stored.token().accessToken(), stored.summary().issuedAt()),
                        mark));
    }

    /** The live session, with no refresh and no restart of its idle time. Its token may have expired. */
    public @Nullable Session observe(String id) {
        Session session = records.peek(id);
        return session != null && presentRules.admit(session) && lifetime.reasonToEnd(session) == null
                ? presentRules.view(session)
                : null;
    }

    /** Why the last refresh failed, or null if it did not. */
    public @Nullable OAuthError lastFailure(Session session) {
        return session.refresh().error() == null
                ? null
                : refreshTrouble(session).error();
    }

    private @Nullable Session load(@Nullable String key, Predicate<Session> refreshNow) {
        if (key == null) {
            return null;
        }
        SessionCache.Read read = cache.beforeRead(key);
        Stored<Session> stored = records.getAndTouch(key, cache.life());
        // The keeper asks the rules too, before it acts. What it returns may be another node's work.
        Session session = stored == null ? null : keeper.refresh(stored, refreshNow.test(stored.value()));
        if (stored == null || session == null || !presentRules.admit(session)) {
            return null;
        }
        if (!removal.clearIfOver(session)) {
            boolean refreshed = session.summary()
                    .issuedAt()
                    .isAfter(stored.value().summary().issuedAt());
            if (missedLogouts.endIfMissed(session, refreshed)) {
                return null;
            }
            schedule.plan(session);
            read.keep(session, stored.record().length);
            return presentRules.view(session);
        }
        if (session.ending().reason().equals(Ending.REFRESH_REFUSED)) {
            throw session.trail(auditor)
                    .traced(ErrorCode.SESSION_ENDED.exception("The session has ended, because its refresh failed with "
                            + Text.quote(session.refresh().error()) + ". The person must sign in again."));
        }
        return null;
    }

    private OAuthException refreshTrouble(Session session) {
        String error = session.refresh().error();
        OAuthException trouble;
        if (session.summary().refreshable()) {
            trouble = ErrorCode.REFRESH_UNAVAILABLE.exception("The token cannot be refreshed just now ("
                    + (error == null
                            ? "another attempt is still running"
                            : "the last attempt failed with " + Text.quote(error))
                    + "). The session is kept; try again later.");
        } else if (error != null) {
            trouble = ErrorCode.TOKEN_STALE.exception("The refresh failed with " + Text.quote(error)
                    + ". The session is kept; a new login gives new tokens.");
        } else {
            trouble = RefreshExchange.noRefreshToken(session.provider());
        }
        return session.trail(auditor).traced(trouble);
    }
}
