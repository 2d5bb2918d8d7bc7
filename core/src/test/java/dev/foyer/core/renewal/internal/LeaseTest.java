package dev.foyer.core.renewal.internal;

import static dev.foyer.core.testing.Refusals.errorOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.internal.concurrent.Waiting;
import dev.foyer.core.internal.settings.RefreshRules;
import dev.foyer.core.session.internal.SessionScenario;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.store.SessionStore;
import dev.foyer.core.testing.Gate;
import dev.foyer.core.testing.OpenSessionStore;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.testing.StoreCall;
import dev.foyer.core.token.OAuthToken;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class LeaseTest extends SessionScenario {
    private final CountDownLatch release = new CountDownLatch(1);

    @AfterEach
    void releaseTheMapper() {
        release.countDown();
    }

    @Test
    void leasesForTwiceTheTimeOutAndFiveSeconds() {
        String id = signedInFor(DUE);
        CompletableFuture<Session> holder = findUntilMapper(id, release);

        assertThat(there().peek(id).refresh().notBefore())
                .isEqualTo(clock.instant().plus(LEASE));
        release.countDown();
        assertThat(holder.join().refresh()).isEqualTo(RefreshState.NONE);
    }

    @Test
    @Tag("slow")
    void renewsTheLeaseWhileTheRefreshRuns() {
        app.engine.http(http -> http.timeout(Duration.ofSeconds(2)));
        String id = signedInFor(DUE);
        CompletableFuture<Session> holder = findUntilMapper(id, release);
        Instant end = there().peek(id).refresh().notBefore();
        clock.advance(Duration.ofSeconds(5));

        Waiting waiting = new Waiting();
        while (there().peek(id).refresh().notBefore().equals(end) && waiting.isShorterThan(Duration.ofSeconds(20))) {
            waiting.pause();
        }

        assertThat(there().peek(id).refresh().notBefore()).isEqualTo(end.plusSeconds(5));
        release.countDown();
        assertThat(holder.join().token().issuedAt()).isEqualTo(clock.instant().minusSeconds(5));
    }

    @Test
    @Tag("slow")
    void goesOnWithAValidTokenRatherThanTakeALeaseThatStillHolds() {
        refreshBy(new RefreshRules(Duration.ofMinutes(5), false, Duration.ofSeconds(10)));
        String id = signedInFor(Duration.ofMinutes(5));
        String first = storedToken(id).accessToken();
        CompletableFuture<Session> holder = findUntilMapper(id, release);
        clock.advance(LEASE.minus(MOMENT));

        assertThat(there().find(id).token().accessToken()).isEqualTo(first);
        assertThat(refreshes()).hasSize(1);
        release.countDown();
        assertThat(holder.join().token().accessToken()).isNotEqualTo(first);
    }

    @Test
    void takesOverALapsedLeaseAndKeepsItsTokenWhenTheOldHolderReturns() {
        String id = signedInFor(LIFE);
        CompletableFuture<Session> oldHolder = findUntilMapper(id, release);
        clock.advance(LEASE);

        OAuthToken newer = there().find(id).token();
        release.countDown();

        assertThat(newer.issuedAt()).isEqualTo(clock.instant());
        assertThat(oldHolder.join().token()).isEqualTo(newer).isEqualTo(storedToken(id));
        assertThat(refreshes()).hasSize(2).doesNotHaveDuplicates();
        assertThat(revoked()).isEmpty();
    }

    @Test
    void letsTheHolderOfALapsedLeaseSaveItsResultBeforeTakingOver() {
        SessionStore memory = store;
        Thread request = Thread.currentThread();
        AtomicReference<Runnable> onLookingAgain = new AtomicReference<>(() -> {});
        store = StoreCall.storeThat(call -> {
            if (call.name().equals("get") && Thread.currentThread().equals(request)) {
                onLookingAgain.get().run();
            }
            return call.on(memory);
        });
        String id = signedInFor(LIFE);
        CompletableFuture<Session> holder = findUntilMapper(id, release);
        clock.advance(LEASE);
        onLookingAgain.set(() -> {
            release.countDown();
            holder.join();
        });

        Session found = there().find(id);

        assertThat(refreshes()).hasSize(1);
        assertThat(found.token()).isEqualTo(holder.join().token());
    }

    @Test
    void keepsTheNewerTokenAlsoIfRefreshTokensDoNotRotate() {
        String id = signedInFor(LIFE);
        provider.tokenReply(reply -> reply.remove("refresh_token"));
        CompletableFuture<Session> oldHolder = findUntilMapper(id, release);
        provider.tokenEndpoint()
                .replyNext(Reply.json(200, Map.of("access_token", "newer", "token_type", "Bearer", "expires_in", 600)));
        clock.advance(LEASE);

        there().find(id);
        release.countDown();

        assertThat(oldHolder.join().token().accessToken()).isEqualTo("newer");
    }

    @Test
    void letsNoRefusalOfAnOldHolderEndTheSession() throws InterruptedException {
        String id = signedInFor(LIFE);
        Gate slow = provider.tokenEndpoint().hold();
        CompletableFuture<Session> oldHolder = meanwhile(() -> here().find(id));
        slow.awaitArrival();
        provider.tokenEndpoint().hold().open();
        clock.advance(LEASE);

        OAuthToken newer = there().find(id).token();
        slow.open();

        assertThat(oldHolder.join().token()).isEqualTo(newer);
        assertThat(app.lastEvent().type()).isEqualTo(AuditEvent.Type.TOKEN_REFRESH_FAILED);
        assertThat(there().find(id).refresh()).isEqualTo(RefreshState.NONE);
    }

    @Test
    void keepsTheLatestRefreshTokenWhenTheOldHolderFinishesDuringTheTakeover() throws InterruptedException {
        String id = signedInFor(LIFE);
        CompletableFuture<Session> oldHolder = findUntilMapper(id, release);
        clock.advance(LEASE);
        Gate gate = provider.tokenEndpoint().hold();
        CompletableFuture<Session> newHolder = meanwhile(() -> there().find(id));
        gate.awaitArrival();

        release.countDown();
        oldHolder.join();
        gate.open();
        newHolder.join();
        clock.advance(LIFE);

        assertThat(there().find(id).token().issuedAt()).isEqualTo(clock.instant());
        assertThat(refreshes()).hasSize(3).doesNotHaveDuplicates();
    }

    @Test
    void losesNoTokenToAStoreThatIsDownWhenTheResultArrives() {
        OpenSessionStore open = new OpenSessionStore();
        store = open;
        String id = signedInFor(LIFE);
        Instant arrival = clock.instant();
        provider.tokenReply(reply -> open.down = true);

        assertThat(errorOf(() -> here().find(id)).code()).isEqualTo("session_store_failed");
        provider.behave();
        clock.advance(LEASE);
        open.down = false;
        here().stopUpkeep();

        assertThat(there().find(id).token().issuedAt()).isEqualTo(arrival);
        assertThat(there().refresh(id).token().issuedAt()).isEqualTo(clock.instant());
        assertThat(refreshes()).hasSize(2).doesNotHaveDuplicates();
    }

    @Test
    void revokesTheTokensOfARefreshThatEndsAfterLogout() {
        String id = signedInFor(DUE);
        CompletableFuture<Session> late = findUntilMapper(id, release);
        List<String> lateTokens = provider.issuedTokens().subList(3, 5);

        there().logout(id);
        release.countDown();

        assertThat(late.join()).isNull();
        here().stopUpkeep();
        assertThat(there().peek(id)).isNull();
        assertThat(revoked()).containsAll(lateTokens);
    }

    @Test
    void revokesNothingMoreWhenARefreshFailsAfterLogout() throws InterruptedException {
        String id = signedInFor(DUE);
        Gate gate = provider.tokenEndpoint().hold();
        CompletableFuture<Session> late = meanwhile(() -> here().find(id));
        gate.awaitArrival();

        there().logout(id);
        there().stopUpkeep();
        gate.open();

        assertThat(late.join()).isNull();
        assertThat(there().peek(id)).isNull();
        assertThat(revoked()).hasSize(2);
    }

    @Test
    void letsARefreshFinishWhenUpkeepStops() {
        String id = signedInFor(DUE);
        CompletableFuture<Session> request = findUntilMapper(id, release);
        CompletableFuture<OAuthToken> atStop = meanwhile(() -> {
            here().stopUpkeep();
            return storedToken(id);
        });

        assertThat(atStop).failsWithin(Duration.ofMillis(200)).withThrowableOfType(TimeoutException.class);
        release.countDown();

        assertThat(atStop.join()).isEqualTo(request.join().token());
    }
}
