package dev.foyer.core.session.internal.logout;

import static dev.foyer.core.testing.Refusals.errorOf;
import static dev.foyer.core.testing.ScriptedProvider.SUBJECT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.flow.internal.logout.ProviderSession;
import dev.foyer.core.testing.OpenSessionStore;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which sessions an order ends, and that it is carried out once. */
class BackChannelLogoutTest extends BackChannelScenario {
    @ParameterizedTest(name = "sub {0} and sid {1} leave {2}")
    @CsvSource({
        ", laptop, phone plain kims",
        "sam, , kims",
        "sam, laptop, phone kims",
        "kim, laptop, laptop phone plain kims",
        "nobody, , laptop phone plain kims",
        ", unknown, laptop phone plain kims"
    })
    void endsOnEveryNodeTheSessionsThatTheTokenNames(String subject, String sid, String left) {
        Map<String, String> ids = Map.of(
                "laptop", signInAs("sam", "laptop"),
                "phone", signInAs("sam", "phone"),
                "plain", signInAs("sam", null),
                "kims", signInAs("kim", "kims"));
        claims.compute("sub", (name, old) -> subject);
        claims.compute("sid", (name, old) -> sid);

        post(signed(claims));

        assertThat(ids.keySet())
                .filteredOn(name -> here().find(ids.get(name)) != null)
                .containsExactlyInAnyOrder(left.split(" ", -1));
    }

    @Test
    void recordsTheReasonAndRevokesNothing() {
        String id = signInAs(SUBJECT, "laptop");
        claims.put("sid", "laptop");

        post(signed(claims));

        assertCleared(id, "backchannel_logout");
        assertThat(revoked()).isEmpty();
    }

    @Test
    void findsByItsSubjectAPersonWhoseIdIsAnotherClaim() {
        app.settings.claims(mapping -> mapping.id("preferred_username"));
        String id = signIn();

        here().providerLogout().backChannel(protocol(), signed(claims));

        assertCleared(id, "backchannel_logout");
    }

    @Test
    void sparesAPersonWhoseIdEqualsAnothersSubject() {
        app.settings.claims(mapping -> mapping.id("preferred_username"));
        String id = signIn();
        claims.put("sub", "sam");

        here().providerLogout().backChannel(protocol(), signed(claims));

        assertThat(here().find(id)).isNotNull();
    }

    @Test
    void findsASessionByTheSidOfItsLoginAfterARefreshWithoutOne() {
        String id = signInAs(SUBJECT, "laptop");
        provider.idToken(token -> token.claim("sid", null));
        here().refresh(id);
        claims.remove("sub");
        claims.put("sid", "laptop");

        post(signed(claims));

        assertCleared(id, "backchannel_logout");
    }

    @ParameterizedTest
    @CsvSource({"120, 150", ", 3630"})
    void refusesAReplayOnAnyNodeUntilTheTokenHasExpired(Long life, long acceptedFor) {
        claims.compute("exp", (name, old) -> life == null ? null : inSeconds(life));
        String token = signed(claims);
        here().providerLogout().backChannel(protocol(), token);
        clock.advance(Duration.ofSeconds(acceptedFor).minus(MOMENT));

        assertRefuses(token, "logout_token_replayed");
        clock.advance(MOMENT);
        assertRefuses(token, "id_token_expired");
    }

    @Test
    void takesASecondTokenForTheSamePerson() {
        post(signed(claims));
        String id = signIn();

        post(signed(logoutClaims()));

        assertCleared(id, "backchannel_logout");
    }

    @Test
    void takesATokenAgainThatMetAStoreThatWasDown() {
        OpenSessionStore open = new OpenSessionStore();
        store = open;
        String id = signIn();
        open.down = true;
        assertThat(errorOf(() -> post(signed(claims))).code()).isEqualTo("session_store_failed");
        open.down = false;

        post(signed(claims));

        assertCleared(id, "backchannel_logout");
    }

    @Test
    void carriesOutAPostponedTokenThatHasExpiredSinceItArrived() {
        String id = signIn();
        Instant arrival = clock.instant();
        clock.advance(Duration.ofMinutes(4));

        there().providerLogout().backChannelOf(arrival, protocol(), signed(claims));

        assertCleared(id, "backchannel_logout");
    }

    @ParameterizedTest
    @CsvSource({"299, logout_token_replayed", "300, id_token_expired"})
    void sparesTheNextSessionFromAPostponedTokenThatWasSentAgain(long seconds, String code) {
        Instant arrival = clock.instant();
        String token = signed(claims);
        post(token);
        clock.advance(Duration.ofSeconds(seconds));
        String next = signIn();

        assertThat(errorOf(() -> there().providerLogout().backChannelOf(arrival, protocol(), token))
                        .code())
                .isEqualTo(code);
        assertThat(here().find(next)).isNotNull();
    }

    @Test
    void coversNoSessionOfAnotherIssuer() {
        ProviderSession order = new ProviderSession("https://id.example.test/a", "sam", "laptop");

        assertThat(order.covers(new ProviderSession("https://id.example.test/b", "sam", "laptop")))
                .isFalse();
        assertThat(order.toString()).doesNotContain("sam", "laptop");
    }
}
