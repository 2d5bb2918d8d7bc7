package dev.foyer.core.provider;

import static dev.foyer.core.testing.Refusals.problemsOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class OAuthProviderTest {
    private static final String ISSUER = "https://id.example.test";

    private final OAuthProvider.Builder provider = OAuthProvider.builder("work");

    @ParameterizedTest
    @MethodSource
    void namesTheSettingThatIsWrong(String setting, Consumer<OAuthProvider.Builder> mistake) {
        mistake.accept(provider.issuer(ISSUER));

        assertThat(problemsOf(provider::build)).containsOnlyKeys("foyer.providers.work." + setting);
    }

    static Stream<Arguments> namesTheSettingThatIsWrong() {
        return Stream.of(
                mistake("issuer", work -> work.issuer("id.example.test")),
                mistake("issuer", work -> work.issuer(ISSUER + "?tenant=1")),
                mistake("issuer", work -> work.issuer(ISSUER + "/.well-known/openid-configuration")),
                mistake("token-url", work -> work.endpoints(urls -> urls.tokenUrl("/token"))),
                mistake("allowed-algs", work -> work.tokens(tokens -> tokens.allowedAlgs(List.of("RS256", "none")))),
                mistake("allowed-algs", work -> work.tokens(tokens -> tokens.allowedAlgs(List.of("HS256")))),
                mistake("allowed-algs", work -> work.tokens(tokens -> tokens.allowedAlgs(List.of()))),
                mistake("leeway", work -> work.tokens(tokens -> tokens.leeway(Duration.ofSeconds(-1)))),
                mistake("jwks.ttl", work -> work.jwks(jwks -> jwks.ttl(Duration.ZERO))),
                mistake(
                        "use-nonce",
                        work -> work.tokens(tokens -> tokens.idTokenValidation(false))
                                .requests(requests -> requests.useNonce(true))),
                mistake(
                        "userinfo-required",
                        work -> work.tokens(tokens -> tokens.idTokenValidation(false))
                                .claims(claims -> claims.userinfoRequired(false))),
                mistake(
                        "userinfo-id-token-match",
                        work -> work.claims(
                                claims -> claims.userinfoRequired(false).userinfoIdTokenMatch(true))));
    }

    @Test
    void needsAnIssuerOrEndpoints() {
        assertThat(problemsOf(provider::build)).containsOnlyKeys("foyer.providers.work.issuer");
    }

    @Test
    void namesEveryEndpointThatAPlainProviderLacks() {
        provider.endpoints(urls -> urls.authUrl(ISSUER + "/authorize"));

        assertThat(problemsOf(provider::build))
                .containsOnlyKeys("foyer.providers.work.token-url", "foyer.providers.work.userinfo-url");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a/b", "a b", "..", "a:b"})
    void refusesAnIdThatCannotStandInAUrl(String id) {
        assertThat(problemsOf(OAuthProvider.builder(id).issuer(ISSUER)::build))
                .containsOnlyKeys("foyer.providers." + id);
    }

    @Test
    void refusesOptionalScopesWhereNobodySignsIn() {
        provider.issuer(ISSUER)
                .login(false)
                .connect(true)
                .requests(requests -> requests.optionalScopes(List.of("repo")));

        assertThat(problemsOf(provider::build)).containsOnlyKeys("foyer.providers.work.optional-scopes");
    }

    @Test
    void isNamedAfterItsIdUnlessGivenAName() {
        assertThat(provider.issuer(ISSUER).build().displayName()).isEqualTo("Work");
        assertThat(provider.displayName("Staff login").build().displayName()).isEqualTo("Staff login");
    }

    private static Arguments mistake(String setting, Consumer<OAuthProvider.Builder> mistake) {
        return Arguments.argumentSet(setting, setting, mistake);
    }
}
