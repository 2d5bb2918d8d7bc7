package dev.foyer.core.session.internal.cache;

import static dev.foyer.core.testing.Refusals.errorOf;
import static dev.foyer.core.testing.ScriptedProvider.SUBJECT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.session.internal.SlowReads;
import dev.foyer.core.testing.CapturedLog;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class SessionCacheTest extends CacheScenario {
    @Test
    void asksTheStoreNothingUntilTheCopysTimeIsUp() {
        String id = cachedOnBoth(signIn());

        pass(CACHE.minus(MOMENT));
        assertThat(here().find(id).user().id()).isEqualTo(SUBJECT);
        assertThat(calls).isEmpty();

        pass(MOMENT);
        assertThat(here().find(id)).isNotNull();
        assertThat(calls).containsOnlyOnce("getAndTouch");
    }

    @Test
    void readsForEachRequestAndWritesNothingWhileItIsOff() {
        rules = withCache(Duration.ZERO);
        String id = signIn();
        calls.clear();

        alive(id, id);

        assertThat(calls).containsExactly("getAndTouch", "getAndTouch");
    }

    @Test
    void countsACopysAgeFromBeforeItsReadWasSent() {
        SlowReads reads = new SlowReads();
        store = reads.around(store);
        String id = signIn();

        assertThat(reads.overtake(() -> here().find(id), () -> there().logout(id)))
                .isNotNull();

        assertThat(here().find(id)).isNull();
    }

    @Test
    void keepsNoCopyLongerBecauseTheTimeOfDayIsTurnedBack() {
        String id = cachedOnBoth(signIn());

        clock.advance(Duration.ofHours(-1));
        there().logout(id);

        assertThat(here().find(id)).isNull();
    }

    @Test
    void servesNoCopyPastItsTimeWhileTheStoreIsDown() {
        String id = cachedOnBoth(signIn());
        refused.add("getAndTouch");

        pass(CACHE);

        assertThat(errorOf(() -> here().find(id)).code()).isEqualTo("session_store_failed");
    }

    @Test
    void servesNoCopyPastTheSessionsOwnEnd() {
        limit(Duration.ofMinutes(1), false);
        String id = cachedOnBoth(signedInFor(Duration.ofMinutes(1).minus(MOMENT)));

        pass(MOMENT);

        assertCleared(id, "reauth_after");
    }

    @Test
    void endsNoSessionOnTheWordOfACopyThatAnotherNodeHasRefreshedSince() {
        limit(Duration.ofMinutes(1), false);
        String id = cachedOnBoth(signedInFor(Duration.ofMinutes(1).minus(MOMENT)));

        there().refresh(id);
        pass(MOMENT);

        assertThat(here().find(id)).isNotNull();
        assertThat(reasonsCleared()).isEmpty();
    }

    @Test
    void refreshesOnceThoughBothNodesHaveACopyOfTheOldToken() {
        String id = cachedOnBoth(signedInFor(DUE.minus(MOMENT)));

        pass(MOMENT);

        assertThat(here().find(id).token()).isEqualTo(there().find(id).token());
        assertThat(refreshes()).hasSize(1);
    }

    @Test
    void takesAForcedRefreshsTokenFromTheStoreAndServesItsResult() {
        String id = cachedOnBoth(signIn());

        there().refresh(id);
        String renewed = here().refresh(id).token().accessToken();

        assertThat(refreshes()).hasSize(2).doesNotHaveDuplicates();
        assertThat(here().find(id).token().accessToken()).isEqualTo(renewed);
    }

    @Test
    void asksTheStoreWhereTheCallerWouldRefuseTheCopy() {
        String id = cachedOnBoth(signIn());

        assertThat(here().wiring.access().find(id, copy -> false)).isNotNull();

        assertThat(calls).containsExactly("getAndTouch");
    }

    @Test
    void neverCutsTheIdleTimeShortByARequestThatTheStoreDidNotSee() {
        String id = cachedOnBoth(signIn());
        pass(CACHE.minus(MOMENT));
        here().find(id);

        pass(rules.idleTimeout().minus(MOMENT));

        assertThat(there().find(id)).isNotNull();
    }

    @Test
    void warnsAndWaitsForNothingWithTheStoreInMemory() {
        store = contents;
        try (CapturedLog log = new CapturedLog()) {
            String id = cachedOnBoth(signIn());

            assertThat(nanos.takenBy(() -> there().logout(id))).isZero();
            assertThat(here().find(id)).isNull();
            assertThat(log.warnings()).anyMatch(line -> line.startsWith("foyer.store.cache has no effect"));
        }
    }
}
