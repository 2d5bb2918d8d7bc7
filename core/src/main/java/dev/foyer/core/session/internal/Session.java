package dev.foyer.core.session.internal;

import dev.foyer.core.flow.internal.AdmissionFacts;
import dev.foyer.core.flow.internal.Admitted;
import dev.foyer.core.flow.internal.Authentication;
import dev.foyer.core.internal.Lazy;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A signed-in person in one browser. */
public final class Session {

    private final Grant grant;
    private final Supplier<OAuthToken> token;
    private final @Nullable AdmissionFacts facts;
    private final Origin origin;
    private final Ending ending;
    private final RefreshState refresh;

    /**
     * What the login fixed for good.
     *
     * @param key the session's key in the store: a digest of its cookie's value
     * @param client the identity of the client that the token was issued to
     * @param sid the provider's id of its own session
     */
    record Origin(
            String key,
            String client,
            String traceId,
            @Nullable String sid,
            Instant createdAt,
            Authentication authentication) {}

    Session(OAuthToken token, @Nullable AdmissionFacts facts, Origin origin, Ending ending, RefreshState refresh) {
        this(Grant.of(token), () -> token, facts, origin, ending, refresh);
    }

    Session(
            Grant grant,
            Supplier<OAuthToken> token,
            @Nullable AdmissionFacts facts,
            Origin origin,
            Ending ending,
            RefreshState refresh) {
        this.grant = grant;
        this.token = token;
        this.facts = facts;
        this.origin = origin;
        this.ending = ending;
        this.refresh = refresh;
    }

    public Grant grant() {
        return grant;
    }

    public OAuthToken token() {
        return token.get();
    }

    public OAuthUser user() {
        return grant.user();
    }

    public String key() {
        return origin.key();
    }

    public String traceId() {
        return origin.traceId();
    }

    public Instant createdAt() {
        return origin.createdAt();
    }

    /** Null for a session of format 1 or 2, until its next refresh. */
    @Nullable
    AdmissionFacts facts() {
        return facts;
    }

    Origin origin() {
        return origin;
    }

    Ending ending() {
        return ending;
    }

    RefreshState refresh() {
        return refresh;
    }

    boolean belongsTo(String provider, String userId) {
        return user().provider().equals(provider) && user().id().equals(userId);
    }

    boolean hasExpiredToken(Instant now) {
        return grant.expiresAt() != null && !now.isBefore(grant.expiresAt());
    }

    /** With another view of the same person, which is not for storing. */
    Session showing(OAuthUser user) {
        return new Session(
                new Grant(user, grant.scopes(), grant.issuedAt(), grant.expiresAt(), grant.refreshable()),
                new Lazy<>(() -> token().toBuilder().user(user).build()),
                facts,
                origin,
                ending,
                refresh);
    }

    Session with(Admitted next) {
        return new Session(next.token(), next.facts(), origin, ending, refresh);
    }

    /** Takes a token of the same person, as they were admitted. */
    Session with(OAuthToken next) {
        return new Session(next, facts, origin, ending, refresh);
    }

    Session with(RefreshState next) {
        return new Session(grant, token, facts, origin, ending, next);
    }

    /** Brings the end forward, never back. */
    Session endingBy(Instant time, String reason) {
        return time.isBefore(ending.at())
                ? new Session(grant, token, facts, origin, new Ending(time, reason), refresh)
                : this;
    }
}
