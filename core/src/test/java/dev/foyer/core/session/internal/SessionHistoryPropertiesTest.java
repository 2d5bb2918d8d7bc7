package dev.foyer.core.session.internal;

import dev.foyer.core.testing.SeededProperty;
import java.time.Duration;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;

@PropertyDefaults(tries = 40)
class SessionHistoryPropertiesTest {

    @SeededProperty
    void letsNobodyInWronglyResendsNoSpentTokenAndLosesNoSession(@ForAll("histories") List<Step> history) {
        play(history, Duration.ZERO, Duration.ZERO);
    }

    /** The nodes' settings may differ, as in a rolling deployment. */
    @SeededProperty
    void holdsAllThatWithTheCacheOn(@ForAll("histories") List<Step> history, @ForAll("caches") Duration second) {
        play(history, Duration.ofSeconds(1), second);
    }

    @Provide
    Arbitrary<Duration> caches() {
        return Arbitraries.of(1, 1, 0, 3).map(Duration::ofSeconds);
    }

    private static void play(List<Step> history, Duration firstCache, Duration secondCache) {
        try (ModelledSessions sessions = new ModelledSessions(firstCache, secondCache)) {
            history.forEach(sessions::play);
            sessions.checkEveryCookie();
        }
    }

    @Provide
    Arbitrary<List<Step>> histories() {
        Arbitrary<Duration> pauses = Arbitraries.frequency(
                Tuple.of(6, Duration.ZERO),
                Tuple.of(2, Duration.ofMillis(600)),
                Tuple.of(3, SessionScenario.LONGEST_PAUSE),
                Tuple.of(4, SessionScenario.DUE),
                Tuple.of(4, SessionScenario.LIFE),
                Tuple.of(1, ModelledSessions.IDLE.minus(SessionScenario.MOMENT)),
                Tuple.of(1, ModelledSessions.IDLE));
        Arbitrary<Step.Action> actions = Arbitraries.frequency(
                Tuple.of(6, Step.Action.REQUEST),
                Tuple.of(8, Step.Action.REQUESTS_ON_BOTH_NODES),
                Tuple.of(8, Step.Action.REFRESH),
                Tuple.of(10, Step.Action.LOGIN),
                Tuple.of(4, Step.Action.LOGIN_OVER_THE_COOKIE),
                Tuple.of(2, Step.Action.LOGOUT),
                Tuple.of(2, Step.Action.REFUSED_REFRESH),
                Tuple.of(1, Step.Action.LOGIN_PAST_THE_LIMIT),
                Tuple.of(1, Step.Action.LOGOUT_BEHIND_ANOTHER),
                Tuple.of(1, Step.Action.BACK_CHANNEL_LOGOUT),
                Tuple.of(1, Step.Action.FRONT_CHANNEL_LOGOUT),
                Tuple.of(1, Step.Action.FRONT_CHANNEL_LOGOUT_BY_COOKIE),
                Tuple.of(1, Step.Action.ENDED_BY_THE_APP),
                Tuple.of(1, Step.Action.ALL_ENDED_BY_THE_APP));
        Arbitrary<Integer> cookies = Arbitraries.of(0, 0, 0, 1, 1, 2);
        Arbitrary<Step.Provider> providers = Arbitraries.frequency(
                Tuple.of(6, Step.Provider.HEALTHY),
                Tuple.of(2, Step.Provider.DOWN),
                Tuple.of(2, Step.Provider.UNVERIFIABLE),
                Tuple.of(1, Step.Provider.REFUSING));
        Arbitrary<Integer> storeCalls = Arbitraries.frequencyOf(
                Tuple.of(3, Arbitraries.just(Integer.MAX_VALUE)), Tuple.of(1, Arbitraries.of(0, 1, 2, 3, 4, 5, 6)));
        return Combinators.combine(
                        pauses,
                        actions,
                        cookies,
                        Arbitraries.of(true, false),
                        providers,
                        storeCalls,
                        Arbitraries.of(Step.Fault.class),
                        Arbitraries.of(true, false))
                .as(Step::new)
                .list()
                .ofMaxSize(40)
                .withSizeDistribution(RandomDistribution.uniform())
                .withoutEdgeCases();
    }
}
