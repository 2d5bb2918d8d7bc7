package dev.foyer.core.session.internal.logout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.internal.settings.SessionRules;
import dev.foyer.core.session.internal.SessionScenario;
import dev.foyer.core.store.SessionStore;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SessionLimitTest extends SessionScenario {
    @Test
    void endsOnlyThatPersonsOldestAndRevokesNothing() {
        limitTo(2);
        String other = signInAs("kim", null);
        provider.signsIn("sam", Map.of());
        String first = signedInFor(MOMENT);
        String second = signedInFor(MOMENT);
        String third = signIn(there(), null);

        assertThat(alive(other, first, second, third)).containsExactly(other, second, third);
        assertThat(reasonsCleared()).containsExactly("max_per_person");
        assertThat(revoked()).isEmpty();
    }

    @Test
    void keepsOnePersonFromFillingTheStore() {
        store = SessionStore.inMemory(64 * 1024, clock);
        limitTo(3);
        IntStream.range(0, 90).forEach(login -> signedInFor(MOMENT));

        assertThat(alive(signInAs("kim", null))).hasSize(1);
    }

    @Test
    void freesTheRoomOfPeopleWhoHaveIdledOut() {
        store = SessionStore.inMemory(64 * 1024, clock);
        for (int person = 0; person < 200; person++) {
            assertThat(alive(signInAs("person-" + person, "sid-" + person))).hasSize(1);
            clock.advance(rules.idleTimeout());
        }
    }

    private void limitTo(int sessions) {
        rules = new SessionRules(
                rules.idleTimeout(), rules.maxLifetime(), null, false, rules.refresh(), sessions, rules.cache());
    }
}
