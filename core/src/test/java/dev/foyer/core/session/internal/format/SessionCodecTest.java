package dev.foyer.core.session.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.flow.internal.admission.AdmissionFacts;
import dev.foyer.core.renewal.internal.RefreshState;
import dev.foyer.core.session.internal.model.Authentication;
import dev.foyer.core.session.internal.model.Ending;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import java.io.Serializable;
import java.time.Instant;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SessionCodecTest {
    private static final Instant NOW = Instant.parse("2026-01-02T03:04:05.678Z");
    private static final String SECRET = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void readsBackWhatItWrote(boolean verified) {
        Session session = sessionOf(OAuthUser.builder("work", "42").email("kim@example.test", verified))
                .with(new RefreshState("holder", NOW.plusSeconds(15), 2, "provider_timeout"));

        assertThat(SessionCodec.decode("key", SessionCodec.encode(session), Unpacker.AFRESH))
                .extracting(Session::token, Session::origin, Session::ending, Session::refresh)
                .containsExactly(session.token(), session.origin(), session.ending(), session.refresh());
    }

    @Test
    void givesClaimsThatAnAppCanSerialize() {
        Session session = sessionOf(OAuthUser.builder("work", "42").claim("team", "blue"));

        assertThat(SessionCodec.decode("key", SessionCodec.encode(session), Unpacker.AFRESH)
                        .user()
                        .claims())
                .containsEntry("team", "blue")
                .isInstanceOf(Serializable.class);
    }

    @Test
    void readsNoEmptyRecord() {
        assertThat(SessionCodec.decode("key", new byte[0], Unpacker.AFRESH)).isNull();
    }

    @Test
    void isNoShorterForANameThatGuessesTheToken() {
        String wrongGuess = new StringBuilder(SECRET).reverse().toString();

        assertThat(recordNamed(SECRET)).hasSameSizeAs(recordNamed(wrongGuess));
    }

    private static byte[] recordNamed(String name) {
        return SessionCodec.encode(sessionOf(OAuthUser.builder("work", "42").name(name)));
    }

    private static Session sessionOf(OAuthUser.Builder user) {
        return new Session(
                OAuthToken.builder(SECRET, NOW, user.build()).build(),
                new AdmissionFacts(null, false, false, null, Set.of(), Set.of()),
                new Session.Origin("key", "client", "trace", "sid", NOW, new Authentication(null, null, false)),
                new Ending(NOW.plusSeconds(60), Ending.MAX_LIFETIME),
                RefreshState.NONE);
    }
}
