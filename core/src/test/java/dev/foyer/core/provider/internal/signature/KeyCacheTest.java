package dev.foyer.core.provider.internal.signature;

import static dev.foyer.core.TestApp.OTHER_KEY;
import static dev.foyer.core.testing.ScriptedProvider.SUBJECT;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JWSAlgorithm;
import dev.foyer.core.LoginScenario;
import dev.foyer.core.TestApp;
import dev.foyer.core.store.JwksCache;
import dev.foyer.core.testing.Endpoint;
import dev.foyer.core.testing.Race;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.testing.SigningKey;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyCacheTest extends LoginScenario {
    private final Endpoint jwks = provider.jwksEndpoint();

    @Test
    void keepsKeysForTheirTimeToLive() {
        app.settings.jwks(keys -> keys.ttl(Duration.ofMinutes(10)));
        app.login();
        clock.advance(Duration.ofSeconds(599));
        app.login();
        assertThat(jwks.requests()).hasSize(1);

        clock.advance(Duration.ofSeconds(1));
        app.login();
        assertThat(jwks.requests()).hasSize(2);
    }

    @Test
    void fetchesAtOnceWhenTheProviderRotatesItsKey() {
        app.login();
        provider.rotateKey();

        assertSignsIn();
        assertThat(jwks.requests()).hasSize(2);
    }

    @Test
    void fetchesAtOnceForANewKeyRightAfterARoutineRenewal() {
        app.login();
        clock.advance(Duration.ofHours(1));
        app.login();
        provider.rotateKey();

        assertSignsIn();
    }

    @Test
    void fetchesForUnknownKeysAtMostEveryThirtySeconds() {
        app.login();
        provider.idTokenHeader(header -> header.put("kid", "unknown"));
        assertRefused("id_token_key_unknown");
        clock.advance(Duration.ofSeconds(29));
        assertRefused("id_token_key_unknown");
        assertThat(jwks.requests()).hasSize(2);

        clock.advance(Duration.ofSeconds(1));
        assertRefused("id_token_key_unknown");
        assertThat(jwks.requests()).hasSize(3);
    }

    /** At a refresh the first code keeps the session, and the second ends it. */
    @Test
    void callsNoSignatureInvalidByKeysThatAreOlderThanTheToken() {
        app.login();
        provider.rotateKey();
        app.login();
        Object usedId = provider.signingKey().header().get("kid");
        provider.rotateKey();
        provider.idTokenHeader(header -> header.put("kid", usedId));
        clock.advance(Duration.ofSeconds(1));
        assertRefused("id_token_key_unknown");

        provider.publish(SigningKey.rsa(JWSAlgorithm.RS256, 1));
        clock.advance(Duration.ofSeconds(29));
        assertRefused("id_token_signature_invalid");
    }

    @Test
    void letsEveryLoginThroughWhenManyMeetANewKeyTogether() throws Exception {
        app.login();
        provider.rotateKey();

        assertThat(Race.run(20, () -> app.login().user().id())).containsOnly(SUBJECT);
        assertThat(jwks.requests()).hasSize(2);
    }

    @Test
    void stopsTrustingAWithdrawnKeyWhenItsTimeIsUp() {
        app.login();
        provider.publish(SigningKey.rsa(JWSAlgorithm.RS256, 1));
        clock.advance(Duration.ofHours(1));

        assertRefused("id_token_key_unknown");
    }

    @ParameterizedTest
    @CsvSource({
        "503, {}, provider_unavailable",
        "404, {}, jwks_failed",
        "200, <html>, jwks_invalid",
        "200, {\"keys\":[]}, jwks_invalid"
    })
    void neverReplacesGoodKeysWithAFailedFetch(int status, String body, String code) {
        app.login();
        SigningKey known = provider.signingKey();
        jwks.replyAlways(Reply.json(status, body));
        provider.rotateKey();
        assertRefused(code);

        provider.signWith(known);
        assertSignsIn();
    }

    @Test
    void usesOldKeysThroughADayOfOutageAndNoLonger() {
        app.login();
        jwks.replyAlways(Reply.status(503));
        clock.advance(Duration.ofHours(24));
        assertSignsIn();

        clock.advance(Duration.ofHours(1));
        assertRefused("provider_unavailable");
    }

    @Test
    void sharesKeysBetweenNodesThroughTheAppsCache() {
        JwksCache shared = JwksCache.inMemory(clock);
        TestApp otherNode = newApp();
        otherNode.engine.jwksCache(shared);
        app.engine.jwksCache(shared);
        otherNode.login();

        assertSignsIn();
        assertThat(jwks.requests()).hasSize(1);
    }

    @Test
    void stopsTrustingAKeyOnceAnotherNodeHasSeenItWithdrawn() {
        JwksCache shared = JwksCache.inMemory(clock);
        TestApp otherNode = newApp();
        otherNode.engine.jwksCache(shared);
        app.engine.jwksCache(shared);
        otherNode.login();
        app.login();
        SigningKey withdrawn = provider.signingKey();
        provider.rotateKey();
        provider.publish(provider.signingKey());
        otherNode.login();

        provider.signWith(withdrawn);

        assertRefused("id_token_key_unknown");
    }

    @Test
    void trustsNoKeyThatAnOutsiderPutInTheCache() {
        JwksCache shared = JwksCache.inMemory(clock);
        TestApp outsider = newApp();
        outsider.engine.jwksCache(shared).keys(List.of(OTHER_KEY));
        app.engine.jwksCache(shared);
        outsider.login();
        provider.publish(SigningKey.rsa(JWSAlgorithm.RS256, 1));

        assertRefused("id_token_key_unknown");
    }

    @Test
    void asksTheProviderWhenTheCacheIsDown() {
        app.engine.jwksCache(new JwksCache() {
            @Override
            public byte[] get(String key) {
                throw new IllegalStateException("down");
            }

            @Override
            public void put(String key, byte[] value, Duration ttl) {
                throw new IllegalStateException("down");
            }
        });

        assertSignsIn();
    }
}
