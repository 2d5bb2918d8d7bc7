package dev.foyer.core.session.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.flow.internal.admission.AdmissionFacts;
import dev.foyer.core.renewal.internal.RefreshState;
import dev.foyer.core.session.internal.model.Authentication;
import dev.foyer.core.session.internal.model.Ending;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.testing.JsonValues;
import dev.foyer.core.testing.SeededProperty;
import dev.foyer.core.testing.Texts;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import java.time.Instant;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Provide;

class SessionCodecPropertiesTest {
    private static final String KEY = "key";

    @SeededProperty
    void readsBackEveryPartOfASession(
            @ForAll("tokens") OAuthToken token,
            @ForAll("facts") AdmissionFacts facts,
            @ForAll("origins") Session.Origin origin,
            @ForAll("times") Instant end,
            @ForAll("refreshes") RefreshState refresh) {
        Ending ending = new Ending(end, Ending.REPLACED);

        Session read = SessionCodec.decode(
                KEY, SessionCodec.encode(new Session(token, facts, origin, ending, refresh)), Unpacker.AFRESH);

        assertThat(read.token()).isEqualTo(token);
        assertThat(read.facts()).isEqualTo(facts);
        assertThat(read.origin()).isEqualTo(origin);
        assertThat(read.ending()).isEqualTo(ending);
        assertThat(read.refresh()).isEqualTo(refresh);
    }

    @Provide
    Arbitrary<OAuthToken> tokens() {
        Arbitrary<String> optional = Texts.awkward().injectNull(0.2);
        return Combinators.combine(
                        Texts.printable(),
                        times(),
                        users(),
                        optional,
                        optional,
                        optional,
                        times().injectNull(0.2),
                        Texts.awkward().list().ofMaxSize(3))
                .as((access, issued, user, refresh, idToken, nonce, expiry, scopes) -> OAuthToken.builder(
                                access, issued, user)
                        .refreshToken(refresh)
                        .idToken(idToken)
                        .nonce(nonce)
                        .expiresAt(expiry)
                        .scopes(scopes)
                        .build());
    }

    @Provide
    Arbitrary<AdmissionFacts> facts() {
        Arbitrary<String> optional = Texts.awkward().injectNull(0.2);
        Arbitrary<Boolean> flag = Arbitraries.of(true, false);
        Arbitrary<Set<String>> roles = Texts.awkward().set().ofMaxSize(3);
        return Combinators.combine(optional, flag, flag, optional, roles, roles)
                .as(AdmissionFacts::new)
                .injectNull(0.2);
    }

    @Provide
    Arbitrary<Session.Origin> origins() {
        return Combinators.combine(Texts.printable(), Texts.printable(), filled().injectNull(0.2), times())
                .as((client, trace, sid, created) -> new Session.Origin(
                        KEY,
                        client,
                        trace,
                        sid,
                        created,
                        new Authentication(sid, sid == null ? null : created, sid != null)));
    }

    @Provide
    Arbitrary<RefreshState> refreshes() {
        Arbitrary<String> optional = Texts.printable().injectNull(0.3);
        return Arbitraries.oneOf(
                Arbitraries.just(RefreshState.NONE),
                Combinators.combine(optional, times(), Arbitraries.integers().greaterOrEqual(0), optional)
                        .as(RefreshState::new));
    }

    @Provide
    Arbitrary<Instant> times() {
        return Arbitraries.longs().greaterOrEqual(0).map(Instant::ofEpochMilli);
    }

    private static Arbitrary<OAuthUser> users() {
        Arbitrary<String> optional = Texts.awkward().injectNull(0.2);
        return Combinators.combine(
                        filled(),
                        optional,
                        optional,
                        Arbitraries.of(true, false),
                        Arbitraries.of("https://example.test/é.png").injectNull(0.5),
                        Texts.awkward().list().ofMaxSize(3),
                        JsonValues.objects(2))
                .as((id, name, email, verified, picture, roles, claims) -> OAuthUser.builder("work", id)
                        .name(name)
                        .email(email, verified)
                        .picture(picture)
                        .roles(roles)
                        .claims(claims)
                        .build());
    }

    private static Arbitrary<String> filled() {
        return Texts.awkward().filter(text -> !text.isBlank());
    }
}
