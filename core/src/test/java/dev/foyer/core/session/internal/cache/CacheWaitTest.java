package dev.foyer.core.session.internal.cache;

import static dev.foyer.core.testing.Refusals.errorOf;
import static dev.foyer.core.testing.ScriptedProvider.SUBJECT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.internal.crypto.RandomValues;
import dev.foyer.core.internal.settings.RefreshRules;
import dev.foyer.core.session.internal.Node;
import dev.foyer.core.testing.Reply;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** What the random histories leave out: how long the wait is, who sets it, and what cannot cut it short. */
class CacheWaitTest extends CacheScenario {
    @Test
    void waitsOnceForAllOfAPersonsSessions() {
        String[] ids = {cachedOnBoth(signIn()), cachedOnBoth(signIn()), cachedOnBoth(signIn())};

        assertThat(nanos.takenBy(() -> there().userSessions().endAll("work", SUBJECT)))
                .isEqualTo(WAIT);
        assertThat(alive(ids)).isEmpty();
    }

    @Test
    void waitsOnceForAllOfABrowsersCookies() {
        String[] ids = {cachedOnBoth(signIn()), cachedOnBoth(signIn())};

        assertThat(nanos.takenBy(() -> there().wiring.personLogout().logout(List.of(ids))))
                .isEqualTo(WAIT);
        assertThat(alive(ids)).isEmpty();
    }

    @Test
    void waitsOnceForARequestThatEndsASessionInSeveralSteps() {
        String id = cachedOnBoth(signIn());

        assertThat(nanos.takenBy(() -> {
                    there().userSessions().endAll("work", SUBJECT);
                    there().logout(id);
                    there().logout(id);
                }))
                .isEqualTo(WAIT);
        assertThat(alive(id)).isEmpty();
    }

    @Test
    void postsALostNoticeAgainWithinASecond() {
        String id = cachedOnBoth(signIn());
        contents.removeFromIndex("session-cache", "1000");
        pass(Duration.ofSeconds(1));
        here().find(id);

        nodeWithCache(Duration.ZERO).logout(id);

        assertThat(here().find(id)).isNull();
    }

    @Test
    void holdsUpNeitherAPlainLoginNorALogoutWithNoCookie() {
        assertThat(nanos.takenBy(this::signIn)).isZero();
        assertThat(nanos.takenBy(() -> here().logout("no cookie of ours"))).isZero();
    }

    @Test
    void holdsUpNoRefreshInTheBackground() {
        refreshBy(new RefreshRules(Duration.ofMinutes(1), true, Duration.ofSeconds(10)));
        signedInFor(DUE);
        provider.tokenEndpoint().replyAlways(Reply.error(400, "invalid_grant"));

        assertThat(nanos.takenBy(here()::refreshDue)).isZero();
        assertThat(reasonsCleared()).containsExactly("refresh_refused");
    }

    @Test
    void waitsWhenARequestFindsThatALogoutHasMissedItsSession() {
        evicts = true;
        String id = signIn();
        here().find(id);
        pass(MOMENT);
        there().wiring.start().notes().orderedByApp(protocol().identity(), SUBJECT);

        assertThat(there().find(id)).isNull();

        assertThat(here().find(id)).isNull();
        assertThat(reasonsCleared()).containsExactly("missed_logout");
    }

    @Test
    void waitsForAnotherNodesCacheOnANodeThatHasNone() {
        String id = cachedOnBoth(signIn());
        Node plain = nodeWithCache(Duration.ZERO);

        assertThat(nanos.takenBy(() -> plain.logout(id))).isEqualTo(WAIT);
        assertThat(here().find(id)).isNull();
    }

    @Test
    void waitsForNothingWhereNoNodeHasACache() {
        rules = withCache(Duration.ZERO);
        String id = cachedOnBoth(signIn());

        assertThat(nanos.takenBy(() -> there().logout(id))).isZero();
    }

    @Test
    void writesAndReadsTheNoticeInItsStoredFormAndWaitsFiveSecondsAtMost() {
        String id = cachedOnBoth(signIn());
        assertThat(contents.readIndex("session-cache")).containsExactly("1000");

        List.of("3000", "soon").forEach(entry -> contents.addToIndex("session-cache", entry, LIFE));
        assertThat(nanos.takenBy(() -> there().logout(id))).isEqualTo(WAIT.multipliedBy(3));

        contents.addToIndex("session-cache", "999999999", LIFE);
        assertThat(nanos.takenBy(() -> there().logout(signIn()))).isEqualTo(WAIT.multipliedBy(5));
    }

    @Test
    void waitsForItsOwnSettingIfTheStoreHasLostTheNotices() {
        String id = cachedOnBoth(signIn());
        contents.removeFromIndex("session-cache", "1000");

        assertThat(nanos.takenBy(() -> there().logout(id))).isEqualTo(WAIT);
    }

    @Test
    void keepsNoCopyOnceItCannotRenewItsNoticeAndAgainOnceItCan() {
        String id = cachedOnBoth(signIn());
        refused.add("addToIndex");
        pass(CACHE);

        assertThat(alive(id, id)).hasSize(2);
        assertThat(calls).containsExactly("addToIndex", "getAndTouch", "getAndTouch");

        refused.clear();
        calls.clear();
        pass(Duration.ofSeconds(5));
        assertThat(alive(id, id)).hasSize(2);
        assertThat(calls).containsExactly("addToIndex", "getAndTouch");
    }

    @Test
    void failsALogoutThatCannotLearnHowLongToWait() {
        String id = cachedOnBoth(signIn());
        refused.add("readIndex");

        assertThat(errorOf(() -> there().logout(id)).code()).isEqualTo("session_store_failed");
        assertThat(here().peek(id)).isNull();
    }

    @Test
    void waitsOnThroughAnInterruptAndPassesItOn() {
        String id = cachedOnBoth(signIn());
        AtomicBoolean first = new AtomicBoolean(true);
        nanos.beforeSleep = () -> {
            if (first.getAndSet(false)) {
                throw new InterruptedException();
            }
        };

        Duration taken = nanos.takenBy(() -> there().logout(id));

        assertThat(Thread.interrupted()).isTrue();
        assertThat(taken).isEqualTo(WAIT);
    }

    @Test
    void turnsAwayAFloodOfOrdersThatEndNothingButNoRealLogout() {
        app.started().internal().wiring().http().threadShare().limitTo(2);
        String id = cachedOnBoth(signIn());
        CompletableFuture<Boolean> waiting = new CompletableFuture<>();
        CompletableFuture<Boolean> release = new CompletableFuture<>();
        nanos.beforeSleep = () -> {
            if (waiting.complete(true)) {
                release.join();
            }
        };
        CompletableFuture<?> first = meanwhile(() -> here().logout(RandomValues.token()));
        waiting.join();

        assertThat(errorOf(() -> here().logout(RandomValues.token())).code()).isEqualTo("logout_unconfirmed");
        assertThat(errorOf(() -> here().providerLogout().frontChannel(protocol(), null, "made-up"))
                        .code())
                .isEqualTo("logout_unconfirmed");
        assertThat(here().logout(id)).isNotNull();
        assertThat(here().userSessions().endAll("work", "nobody")).isZero();

        release.complete(true);
        first.join();
        assertThat(here().logout(RandomValues.token())).isNull();
    }
}
