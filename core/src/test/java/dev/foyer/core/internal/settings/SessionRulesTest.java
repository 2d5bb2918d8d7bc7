package dev.foyer.core.internal.settings;

import static dev.foyer.core.testing.Refusals.problemsOf;
import static java.time.Duration.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class SessionRulesTest {
    @Test
    void namesEveryTimeThatIsTooShort() {
        SessionRules rules = new SessionRules(
                ZERO, ZERO, ZERO, false, new RefreshRules(Duration.ofSeconds(-1), false, ZERO), null, ZERO);

        assertThat(problemsOf(() -> check(rules)))
                .containsOnlyKeys(
                        "foyer.session.idle-timeout",
                        "foyer.session.max-lifetime",
                        "foyer.session.reauth-after",
                        "foyer.refresh.lead",
                        "foyer.refresh.check-interval");
    }

    @Test
    void needsNeitherALeadNorReauthAfter() {
        Duration minute = Duration.ofMinutes(1);

        assertThatNoException()
                .isThrownBy(() -> check(new SessionRules(
                        minute, minute, null, false, new RefreshRules(ZERO, false, minute), null, ZERO)));
    }

    private static void check(SessionRules rules) {
        Problems problems = new Problems();
        rules.check(problems);
        problems.throwIfAny();
    }
}
