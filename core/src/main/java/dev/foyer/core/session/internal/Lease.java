package dev.foyer.core.session.internal;

import dev.foyer.core.OAuthException;
import dev.foyer.core.flow.internal.Admitted;
import dev.foyer.core.internal.RandomValues;
import dev.foyer.core.token.OAuthToken;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The right to refresh one session, on any node. It is renewed for as long as the attempt runs, so it outlasts the
 * provider's calls, and it lapses soon after its node dies.
 *
 * <p>Every write looks at the stored session first. New tokens go only where the tokens that they replace still are, and
 * anything else only where this lease still is.
 */
final class Lease {

    private static final Logger log = LoggerFactory.getLogger(Lease.class);
    private static final Duration SAVE_RETRY_PAUSE = Duration.ofMillis(200);

    private final Parts parts;
    private final Session session;
    private final String holder;
    private final Consumer<OAuthToken> whenGone;
    private @Nullable Future<?> renewals;
    private volatile OAuthToken rotated;

    private Lease(Parts parts, Session session, String holder, Consumer<OAuthToken> whenGone) {
        this.parts = parts;
        this.session = session;
        this.holder = holder;
        this.whenGone = whenGone;
        this.rotated = session.token();
    }

    /**
     * The lease, or null if the session has changed since it was read.
     *
     * @param whenGone gets tokens that arrived for a session that has ended meanwhile
     */
    static @Nullable Lease take(Parts parts, StoredSession stored, Consumer<OAuthToken> whenGone) {
        Lease lease = new Lease(parts, stored.session(), RandomValues.traceId(), whenGone);
        if (parts.records().replace(stored, lease.extended(stored.session())) == null) {
            return null;
        }
        lease.renewals = parts.background().every(parts.leaseTime().dividedBy(3), lease::renew);
        return lease;
    }

    /** Stores a new refresh token at once, so that nothing that goes wrong later can lead to the old one being sent. */
    void saveRotated(String refreshToken) {
        rotated = session.token().toBuilder().refreshToken(refreshToken).build();
        unlessStoreIsDown(this::renew);
    }

    @Nullable
    Session succeed(Admitted renewed) {
        return save(
                renewed.token(),
                new Waiting(),
                stored ->
                        stored.token().equals(session.token()) || stored.token().equals(rotated)
                                ? stored.with(renewed).with(RefreshState.NONE)
                                : withRotated(stored));
    }

    @Nullable
    Session fail(UnaryOperator<Session> consequence) {
        return save(rotated, new Waiting(), stored -> whileHeld(stored, consequence));
    }

    void stopRenewing() {
        Objects.requireNonNull(renewals).cancel(false);
    }

    private void renew() {
        parts.records().update(session.key(), stored -> whileHeld(stored, this::extended));
    }

    private Session whileHeld(Session stored, UnaryOperator<Session> change) {
        Session current = withRotated(stored);
        return holder.equals(stored.refresh().holder()) ? change.apply(current) : current;
    }

    /** Goes by the spent refresh token alone, since an earlier holder may have stored another access token beside it. */
    private Session withRotated(Session stored) {
        String spent = session.token().refreshToken();
        String successor = rotated.refreshToken();
        return Objects.equals(stored.token().refreshToken(), spent) && !Objects.equals(spent, successor)
                ? stored.with(stored.token().toBuilder().refreshToken(successor).build())
                : stored;
    }

    private Session extended(Session stored) {
        return stored.with(stored.refresh().leasedTo(holder, parts.now().plus(parts.leaseTime())));
    }

    /** If the store is down, this node has the only copy of the new tokens, so it keeps trying in the background. */
    private @Nullable Session save(OAuthToken latest, Waiting since, UnaryOperator<Session> outcome) {
        Session saved;
        try {
            saved = parts.records().update(session.key(), outcome);
        } catch (OAuthException e) {
            if (since.isShorterThan(parts.rules().idleTimeout())) {
                parts.background().after(SAVE_RETRY_PAUSE, () -> unlessStoreIsDown(() -> save(latest, since, outcome)));
            }
            throw e;
        }
        if (saved == null && !latest.equals(session.token())) {
            whenGone.accept(latest);
        }
        return saved;
    }

    private static void unlessStoreIsDown(Runnable write) {
        try {
            write.run();
        } catch (OAuthException e) {
            log.debug("A refresh's result is not stored yet. {}", e.getMessage());
        }
    }
}
