package dev.foyer.core.flow;

import static dev.foyer.core.TestApp.REDIRECT_URI;
import static dev.foyer.core.testing.Refusals.errorOf;
import static dev.foyer.core.testing.ScriptedProvider.CLIENT_ID;
import static dev.foyer.core.testing.ScriptedProvider.CLIENT_SECRET;
import static dev.foyer.core.testing.ScriptedProvider.SUBJECT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.LoginScenario;
import dev.foyer.core.TestApp;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.provider.OAuthProvider;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SignInTest extends LoginScenario {
    @Test
    void signsInWithCoreAloneAndEveryDefault() {
        OAuthProvider partner =
                OAuthProvider.builder("partner").issuer(provider.issuer()).build();
        OAuthFlow flow = OAuthFlow.of(OAuthClient.builder(partner)
                .clientId(CLIENT_ID)
                .clientSecret(CLIENT_SECRET)
                .redirectUri(REDIRECT_URI)
                .build());
        BrowserToken browser = BrowserToken.random();

        Callback callback = TestApp.callbackOf(provider.authorize(flow.prepareLogin(browser)));
        OAuthUser user = flow.handleCallback(callback, browser).user();

        assertThat(user.provider()).isEqualTo("partner");
        assertThat(user.id()).isEqualTo(SUBJECT);
        assertThat(user.name()).isEqualTo("Sam Example");
        assertThat(user.email()).isEqualTo("sam@example.test");
        assertThat(user.emailVerified()).isTrue();
    }

    @Test
    void handsOverWhatTheProviderIssued() {
        provider.tokenLifetime(Duration.ofMinutes(7));

        OAuthToken token = app.login();

        assertThat(provider.issuedTokens()).containsExactly(token.accessToken(), token.refreshToken(), token.idToken());
        assertThat(token.issuedAt()).isEqualTo(clock.instant());
        assertThat(token.expiresAt()).isEqualTo(clock.instant().plus(Duration.ofMinutes(7)));
        assertThat(token.scopes()).containsExactly("openid", "profile", "email");
        assertThat(token.user().claims()).containsKey("auth_time").doesNotContainKeys("nonce", "at_hash");
    }

    @Test
    void signsInAtAPlainOAuthProviderThroughUserinfo() {
        TestApp plain = newApp(OAuthProvider.builder("plain")
                .endpoints(urls -> urls.authUrl(
                                provider.authorizationEndpoint().url().toString())
                        .tokenUrl(provider.tokenEndpoint().url().toString())
                        .userinfoUrl(provider.userinfoEndpoint().url().toString())));

        assertThat(plain.login().user().id()).isEqualTo(SUBJECT);
        assertThat(provider.authorizationEndpoint().lastRequest().query())
                .containsKey("code_challenge")
                .doesNotContainKeys("scope", "nonce");
        assertThat(provider.discoveryEndpoint().requests()).isEmpty();
    }

    @Test
    void finishesOneBrowsersLoginsInAnyOrder() {
        Map<String, String> first = app.approve();
        provider.signsIn("second", Map.of());
        Map<String, String> second = app.approve();

        assertThat(app.finish(second).user().id()).isEqualTo("second");
        assertThat(app.finish(first).user().id()).isEqualTo(SUBJECT);
    }

    @Test
    void refusesAProviderIdThatNoClientHas() {
        assertThat(errorOf(() -> app.started().flow("play")).code()).isEqualTo("provider_unknown");
    }
}
