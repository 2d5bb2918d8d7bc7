package dev.foyer.core.session.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.internal.settings.SessionRules;
import dev.foyer.core.session.internal.SessionScenario;
import dev.foyer.core.session.internal.SessionWiring;
import dev.foyer.core.testing.CapturedLog;
import dev.foyer.core.testing.Reply;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IndefiniteSessionTest extends SessionScenario {
    @BeforeEach
    void keepSessions() {
        limit(null, true);
    }

    @Test
    void turnsStaleAtExpiryWithNoRefreshToken() {
        provider.tokenReply(reply -> reply.remove("refresh_token"));
        String id = signedInFor(LIFE.minus(MOMENT));
        assertThat(here().isStale(here().find(id))).isFalse();

        clock.advance(MOMENT);

        assertThat(here().isStale(here().find(id))).isTrue();
    }

    @Test
    void isStaleThroughAnOutageAndFreshAfterIt() {
        String id = signedInFor(LIFE);
        provider.tokenEndpoint().replyNext(Reply.status(503));
        assertThat(here().isStale(here().find(id))).isTrue();

        clock.advance(LONGEST_PAUSE);

        assertThat(here().isStale(here().find(id))).isFalse();
    }

    @Test
    void staysStaleAfterARefusalAndNeverSendsTheRefusedTokenAgain() {
        String id = signedInFor(DUE);
        provider.tokenEndpoint().replyNext(Reply.error(400, "invalid_grant"));
        assertThat(here().isStale(here().find(id))).isTrue();

        clock.advance(LIFE);

        assertThat(there().lastFailure(there().find(id)).code()).isEqualTo("token_stale");
        assertThat(refreshes()).hasSize(1);
    }

    @Test
    void stillEndsWhenIdle() {
        assertThat(here().find(signedInFor(rules.idleTimeout()))).isNull();
    }

    @Test
    void stillEndsAtItsMaxLifetime() {
        rules = new SessionRules(rules.idleTimeout(), LIFE, null, true, rules.refresh(), null, rules.cache());

        assertCleared(signedInFor(LIFE), "max_lifetime");
    }

    @ParameterizedTest
    @CsvSource({"PT1M, true, 1", "PT1H, false, 0", ", true, 0"})
    void warnsOnlyIfItOverridesReauthAfter(Duration reauthAfter, boolean indefinite, int warnings) {
        limit(reauthAfter, indefinite);
        try (CapturedLog log = new CapturedLog(SessionWiring.class.getName())) {
            assertThat(here().find(signedInFor(Duration.ofMinutes(2)))).isNotNull();
            assertThat(log.warnings()).hasSize(warnings).allMatch(line -> line.contains("reauth-after"));
        }
    }
}
