package dev.foyer.core.session.internal;

import dev.foyer.core.OAuthError;
import dev.foyer.core.OAuthException;
import dev.foyer.core.audit.internal.AuditTrail;
import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.core.flow.internal.Authentication;
import dev.foyer.core.flow.internal.Login;
import dev.foyer.core.flow.internal.Protocol;
import dev.foyer.core.flow.internal.ProviderSession;
import dev.foyer.core.flow.internal.Refresh;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.RandomValues;
import dev.foyer.core.internal.Text;
import dev.foyer.core.provider.internal.Demand;
import dev.foyer.core.provider.internal.ProviderRules;
import dev.foyer.core.store.SessionStore;
import dev.foyer.core.token.Introspection;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.core.token.TokenKind;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A session's life as requests see it. A session id is the value of the browser's cookie. */
public final class Sessions {

    private static final Logger log = LoggerFactory.getLogger(Sessions.class);

    /** Time for the requests that a browser sent with its old cookie, just before it got the new one. */
    private static final Duration HANDOVER = Duration.ofSeconds(10);

    private final Parts parts;
    private final PresentRules presentRules;
    private final Refresher refresher;
    private final RefreshSchedule schedule;
    private final Endings endings;

    public Sessions(OAuthEngine engine, SessionStore store, SessionRules rules) {
        this.parts = Parts.of(engine.internal(), store, rules);
        Revocations revocations = new Revocations(parts);
        this.presentRules = new PresentRules(parts);
        this.refresher = new Refresher(parts, revocations, presentRules);
        this.schedule = new RefreshSchedule(parts, refresher, presentRules);
        this.endings = new Endings(parts, revocations);
        if (rules.indefinite() && rules.reauthAfter() != null) {
            log.warn("foyer.session.reauth-after has no effect while foyer.session.indefinite is on.");
        }
    }

    /** Starts a session in place of the one that the browser had, and returns its id. */
    public String start(Login login, @Nullable String previousId) {
        String id = RandomValues.token();
        Protocol protocol = parts.protocols().get(login.token().user().provider());
        ProviderRules provider = protocol.client().provider().internal();
        String sid = ProviderSession.of(login.token(), provider).sid();
        Instant now = parts.now();
        Demand usual = provider.assurance().demand().and(stepUps().ofEveryLogin(protocol));
        Session session = new Session(
                login.token(),
                login.facts(),
                new Session.Origin(
                        SessionRecords.keyOf(id),
                        protocol.identity(),
                        login.traceId(),
                        sid,
                        now,
                        Authentication.of(login, usual, provider, now)),
                new Ending(now.plus(parts.rules().maxLifetime()), Ending.MAX_LIFETIME),
                RefreshState.NONE);
        // Such a session would end at its first request, and the next login would follow, and so on.
        if (session.hasExpiredToken(now)) {
            throw ErrorCode.TOKEN_EXPIRY_INVALID.exception(
                    "The access token expired before the login was finished. Lengthen its life at the provider.");
        }
        parts.records().add(session);
        schedule.plan(session);
        Session previous = previousId == null ? null : peek(previousId);
        if (previous != null) {
            retire(previous, login);
        }
        return id;
    }

    /**
     * The live session, with its token refreshed if that was due; or null, also if this node's rules refuse it.
     * Finding it restarts its idle time.
     *
     * @throws OAuthException if the store is down, the token has expired and the provider is down, or a refused refresh
     *     has just ended the session
     */
    public @Nullable Session find(String id) {
        Session session = load(id, false);
        if (session != null && hasExpiredToken(session) && !parts.rules().indefinite()) {
            throw refreshTrouble(session);
        }
        return session;
    }

    /** As {@link #find}, but the token is refreshed now, and any failure to do so is an exception. */
    public @Nullable Session refresh(String id) {
        Session session = load(id, true);
        if (session != null
                && (!session.grant().refreshable() || !session.refresh().equals(RefreshState.NONE))) {
            throw refreshTrouble(session);
        }
        return session;
    }

    /** The session as it is stored, whether or not its time is up. For ending or replacing it, not for access. */
    public @Nullable Session peek(String id) {
        StoredSession stored = RandomValues.isToken(id) ? parts.records().get(SessionRecords.keyOf(id)) : null;
        return stored == null ? null : stored.session();
    }

    /** Ends the session at its owner's wish, and returns it. */
    public @Nullable Session logout(String id) {
        return RandomValues.isToken(id) ? endings.logout(SessionRecords.keyOf(id)) : null;
    }

    /** The provider's logout page for an ended session, if the browser is to go through one. */
    public @Nullable String logoutUrl(Session ended, boolean withIdToken, URI returnUrl) {
        Protocol protocol = parts.protocolOf(ended);
        return protocol == null
                ? null
                : protocol.logoutPage().url(withIdToken ? ended.token().idToken() : null, returnUrl);
    }

    public Introspection introspect(Session session) {
        return parts.protocols()
                .get(session.user().provider())
                .introspection()
                .introspect(session.token(), TokenKind.ACCESS, trail(session));
    }

    public boolean hasExpiredToken(Session session) {
        return session.hasExpiredToken(parts.now());
    }

    /** Whether only {@code indefinite} vouches for the token: it has expired, or its last refresh failed. */
    public boolean isStale(Session session) {
        return parts.rules().indefinite()
                && (hasExpiredToken(session) || session.refresh().error() != null);
    }

    /** Why the last refresh failed, or null if it did not. */
    public @Nullable OAuthError lastFailure(Session session) {
        return session.refresh().error() == null
                ? null
                : refreshTrouble(session).error();
    }

    public StepUps stepUps() {
        return new StepUps(parts);
    }

    public Endings endings() {
        return endings;
    }

    public AuditTrail trail(Session session) {
        return parts.trail(session);
    }

    /** Begins to refresh proactively, if the rules say so. */
    public void startUpkeep() {
        schedule.start();
    }

    /** Stops refreshing proactively, and lets refreshes and revocations that are under way finish. */
    public void stopUpkeep() {
        schedule.stop();
        parts.background().awaitQuiet(parts.leaseTime());
    }

    /** One round of proactive refresh, waited for. */
    void refreshDue() {
        schedule.refreshDue();
        parts.background().awaitQuiet(parts.leaseTime());
    }

    private @Nullable Session load(String id, boolean refreshNow) {
        StoredSession stored = RandomValues.isToken(id) ? parts.records().getAndTouch(SessionRecords.keyOf(id)) : null;
        // The refresher asks the rules too, before it acts. What it returns may be another node's work.
        Session session = stored == null ? null : refresher.refresh(stored, refreshNow);
        if (session == null || !presentRules.admit(session)) {
            return null;
        }
        if (!Endings.clearIfOver(parts, session)) {
            schedule.plan(session);
            return presentRules.view(session);
        }
        if (session.ending().reason().equals(Ending.REFRESH_REFUSED)) {
            throw trail(session)
                    .traced(ErrorCode.SESSION_ENDED.exception("The session has ended, because its refresh failed with "
                            + Text.quote(session.refresh().error()) + ". The person must sign in again."));
        }
        return null;
    }

    /** Tabs that sign in side by side replace each other's sessions, and must not sign each other out by it. */
    private void retire(Session previous, Login login) {
        OAuthUser person = login.token().user();
        if (previous.belongsTo(person.provider(), person.id())
                && !previous.createdAt().isBefore(login.startedAt())) {
            parts.records()
                    .update(
                            previous.key(),
                            session -> session.endingBy(parts.now().plus(HANDOVER), Ending.REPLACED));
        } else {
            Endings.clear(parts, previous, Ending.REPLACED);
        }
    }

    private OAuthException refreshTrouble(Session session) {
        String error = session.refresh().error();
        OAuthException trouble;
        if (session.grant().refreshable()) {
            trouble = ErrorCode.REFRESH_UNAVAILABLE.exception("The token cannot be refreshed just now ("
                    + (error == null
                            ? "another attempt is still running"
                            : "the last attempt failed with " + Text.quote(error))
                    + "). The session is kept; try again later.");
        } else if (error != null) {
            trouble = ErrorCode.TOKEN_STALE.exception("The refresh failed with " + Text.quote(error)
                    + ". The session is kept; a new login gives new tokens.");
        } else {
            trouble = Refresh.noRefreshToken(session.user().provider());
        }
        return trail(session).traced(trouble);
    }
}
