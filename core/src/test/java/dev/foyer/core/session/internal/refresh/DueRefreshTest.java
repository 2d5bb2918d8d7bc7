package dev.foyer.core.session.internal.refresh;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.internal.settings.RefreshRules;
import dev.foyer.core.internal.settings.SessionRules;
import dev.foyer.core.session.internal.SessionScenario;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.testing.Race;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.token.OAuthToken;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DueRefreshTest extends SessionScenario {
    @ParameterizedTest(name = "a life of {0} s with a lead of {1} s: after {2} ms")
    @CsvSource({
        "600, 60, 540000",
        "121, 60, 61000",
        "120, 60, 60000",
        "119, 60, 59500",
        "10, 60, 5000",
        "600, 0, 600000"
    })
    void refreshesTheLeadBeforeExpiryButNotBeforeHalfTheLife(int life, int lead, long due) {
        provider.tokenLifetime(Duration.ofSeconds(life));
        refreshBy(new RefreshRules(Duration.ofSeconds(lead), false, Duration.ofSeconds(10)));
        String id = signedInFor(Duration.ofMillis(due - 1));
        OAuthToken first = storedToken(id);
        assertThat(here().find(id).token()).isEqualTo(first);

        clock.advance(MOMENT);

        assertThat(here().find(id).token()).isNotEqualTo(first).isEqualTo(storedToken(id));
        assertThat(refreshes()).containsExactly(first.refreshToken());
    }

    @Test
    void neverRefreshesATokenWithoutAnExpiry() {
        provider.tokenReply(reply -> reply.remove("expires_in"));
        String id = signedInFor(Duration.ofMinutes(29));

        assertThat(here().hasExpiredToken(here().find(id))).isFalse();
        assertThat(refreshes()).isEmpty();
    }

    @Test
    void refreshesOnceForTwentyRequestsOnTwoNodes() throws Exception {
        String id = signIn();
        AtomicInteger turn = new AtomicInteger();
        for (int round = 1; round <= 5; round++) {
            clock.advance(LIFE);

            List<OAuthToken> answers = Race.run(
                    20,
                    () -> (turn.incrementAndGet() % 2 == 0 ? here() : there())
                            .find(id)
                            .token());

            assertThat(answers).hasSize(20).containsOnly(storedToken(id));
            assertThat(storedToken(id).issuedAt()).isEqualTo(clock.instant());
            assertThat(refreshes()).hasSize(round).doesNotHaveDuplicates();
        }
    }

    @Test
    void keepsTheRefreshTokenAndIdTokenThatAReplyLeavesOut() {
        String id = signIn();
        OAuthToken first = storedToken(id);
        provider.tokenEndpoint()
                .replyAlways(Reply.json(200, Map.of("access_token", "new", "token_type", "Bearer", "expires_in", 600)));

        for (int round = 0; round < 2; round++) {
            clock.advance(LIFE);
            assertThat(here().find(id).token().issuedAt()).isEqualTo(clock.instant());
        }

        assertThat(refreshes()).containsExactly(first.refreshToken(), first.refreshToken());
        assertThat(storedToken(id).idToken()).isEqualTo(first.idToken());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void takesARefreshedIdTokenWithTheFirstNonceOrNone(boolean withNonce) {
        String id = signedInFor(DUE);
        OAuthToken first = storedToken(id);
        provider.idToken(claims -> claims.claim("nonce", withNonce ? first.nonce() : null));

        assertThat(there().find(id).token().idToken()).isNotEqualTo(first.idToken());
    }

    @Test
    void recordsARefreshUnderTheLoginsTraceId() {
        Session session = here().find(signedInFor(DUE));

        assertThat(app.lastEvent().type()).isEqualTo(AuditEvent.Type.TOKEN_REFRESHED);
        assertThat(app.lastEvent().traceId()).isEqualTo(app.events.get(0).traceId());
        assertThat(here().lastFailure(session)).isNull();
    }

    @Test
    void endsASessionAtReauthAfterWithoutRefreshingIt() {
        limit(DUE, false);
        String id = signedInFor(DUE.minus(MOMENT));
        assertThat(here().find(id)).isNotNull();

        clock.advance(MOMENT);

        assertCleared(id, "reauth_after");
        assertThat(refreshes()).isEmpty();
    }

    @Test
    void restartsReauthAfterAtEachRefresh() {
        limit(Duration.ofMinutes(5), false);
        String id = signedInFor(Duration.ofMinutes(4));
        here().refresh(id);
        clock.advance(Duration.ofMinutes(5).minus(MOMENT));
        assertThat(here().find(id)).isNotNull();

        clock.advance(MOMENT);

        assertCleared(id, "reauth_after");
    }

    @Test
    void appliesAMaxLifetimeThatWasLoweredSinceTheLogin() {
        String id = signedInFor(Duration.ofMinutes(5).minus(MOMENT));
        rules = new SessionRules(
                rules.idleTimeout(), Duration.ofMinutes(5), null, false, rules.refresh(), null, rules.cache());
        assertThat(there().find(id)).isNotNull();

        clock.advance(MOMENT);

        assertThat(there().find(id)).isNull();
        assertCleared(id, "max_lifetime");
    }
}
