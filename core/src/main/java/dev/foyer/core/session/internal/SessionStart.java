package dev.foyer.core.session.internal;

import dev.foyer.core.flow.internal.Protocol;
import dev.foyer.core.flow.internal.ProviderLookup;
import dev.foyer.core.flow.internal.callback.Login;
import dev.foyer.core.flow.internal.idtoken.IdTokenCheck;
import dev.foyer.core.flow.internal.logout.ProviderSession;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.crypto.RandomValues;
import dev.foyer.core.internal.settings.Demand;
import dev.foyer.core.internal.text.JsonObject;
import dev.foyer.core.provider.internal.rules.ProviderRules;
import dev.foyer.core.renewal.internal.RefreshState;
import dev.foyer.core.session.internal.logout.SessionLimit;
import dev.foyer.core.session.internal.logout.SessionRemoval;
import dev.foyer.core.session.internal.model.Authentication;
import dev.foyer.core.session.internal.model.Ending;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.session.internal.refresh.RefreshSchedule;
import dev.foyer.core.session.internal.rules.StepUps;
import dev.foyer.core.session.internal.storage.LogoutNotes;
import dev.foyer.core.session.internal.storage.SessionRecords;
import dev.foyer.core.token.OAuthUser;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes a session of a login. */
public record SessionStart(
        ProviderLookup providers,
        SessionRecords records,
        StepUps stepUps,
        RefreshSchedule schedule,
        SessionRemoval removal,
        LogoutNotes notes,
        SessionLimit limit,
        Duration maxLifetime,
        Clock clock) {

    /** Time for the requests that a browser sent with its old cookie, just before it got the new one. */
    private static final Duration HANDOVER = Duration.ofSeconds(10);

    /** Starts a session in place of the one that the browser had, and returns its id: the value of its cookie. */
    public String start(Login login, @Nullable String previousId) {
        String id = RandomValues.token();
        Protocol protocol = providers.get(login.token().user().provider());
        ProviderRules provider = protocol.provider();
        JsonObject claims =
                Objects.requireNonNullElse(IdTokenCheck.claimsOf(login.token(), provider), JsonObject.EMPTY);
        ProviderSession theirs = ProviderSession.of(claims);
        Instant now = clock.instant();
        Demand usual = provider.assurance().demand().and(stepUps.ofEveryLogin(provider));
        Authentication authentication = Authentication.of(login, claims, usual, provider, now);
        Session.Origin origin = new Session.Origin(
                SessionRecords.keyOf(id), protocol.identity(), login.traceId(), theirs.sid(), now, authentication);
        Ending ending = new Ending(now.plus(maxLifetime), Ending.MAX_LIFETIME);
        Session session = new Session(login.token(), login.facts(), origin, ending, RefreshState.NONE);
        // Such a session would end at its first request, and the next login would follow, and so on.
        if (session.hasExpiredToken(now)) {
            throw ErrorCode.TOKEN_EXPIRY_INVALID.exception(
                    "The access token expired before the login was finished. Lengthen its life at the provider.");
        }
        // Before the session is added, so that a failure here leaves nothing behind.
        Session previous = previousId == null ? null : records.peek(previousId);
        records.add(session);
        if (notes.isOrderedByProviderAfter(login.arrivedAt(), protocol.identity(), theirs)) {
            records.remove(session.key(), session.traceId());
            throw ErrorCode.LOGIN_OVERTAKEN_BY_LOGOUT.exception(
                    "The provider signed the person out while this login was being finished. Sign in again. If nobody was, synchronize the nodes' clocks.");
        }
        schedule.plan(session);
        if (previous != null) {
            retire(previous, login);
        }
        limit.applyAfter(session);
        return id;
    }

    /** Tabs that sign in side by side replace each other's sessions, and must not sign each other out by it. */
    private void retire(Session previous, Login login) {
        OAuthUser person = login.token().user();
        if (previous.belongsTo(person.provider(), person.id())
                && !previous.createdAt().isBefore(login.startedAt())) {
            records.update(previous.key(), old -> old.endingBy(clock.instant().plus(HANDOVER), Ending.REPLACED));
        } else {
            removal.clear(List.of(previous), Ending.REPLACED);
        }
    }
}
