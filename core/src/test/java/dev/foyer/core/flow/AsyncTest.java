package dev.foyer.core.flow;

import static dev.foyer.core.testing.ScriptedProvider.SUBJECT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.LoginScenario;
import dev.foyer.core.OAuthException;
import dev.foyer.core.TestApp;
import dev.foyer.core.token.Introspection;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.TokenKind;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;

class AsyncTest extends LoginScenario {
    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private final Executor executor = tasks::add;
    private final OAuthFlow flow = app.flow();

    @Test
    void signsInOnTheGivenExecutor() {
        URI url = run(flow.prepareLoginAsync(app.browser, executor));
        Callback callback = TestApp.callbackOf(provider.authorize(url));

        assertThat(run(flow.handleCallbackAsync(callback, app.browser, executor))
                        .user()
                        .id())
                .isEqualTo(SUBJECT);
    }

    @Test
    void refreshesOnTheGivenExecutor() {
        OAuthToken token = app.login();

        assertThat(run(flow.refreshAsync(token, executor)).accessToken()).isNotEqualTo(token.accessToken());
        assertThat(provider.introspectionEndpoint().requests()).isEmpty();
        run(flow.refreshAsync(token, true, executor));
        assertThat(provider.introspectionEndpoint().requests()).hasSize(1);
    }

    @Test
    void fetchesUserinfoOnTheGivenExecutor() {
        OAuthToken token = app.login();

        assertThat(run(flow.fetchUserinfoAsync(token, executor))).containsEntry("sub", SUBJECT);
        assertThat(run(flow.fetchUserinfoAsync(token.accessToken(), executor))).containsEntry("sub", SUBJECT);
    }

    @Test
    void revokesAndIntrospectsOnTheGivenExecutor() {
        OAuthToken token = app.login();

        assertThat(run(flow.revokeAsync(token, TokenKind.ACCESS, executor))).isTrue();
        assertThat(run(flow.introspectAsync(token, executor)).active()).isEqualTo(Introspection.Active.NO);
        assertThat(run(flow.introspectAsync(token, TokenKind.REFRESH, executor)).active())
                .isEqualTo(Introspection.Active.YES);
        assertThat(run(flow.revokeAsync(token, executor))).isTrue();
        assertThat(flow.introspect(token, TokenKind.REFRESH).active()).isEqualTo(Introspection.Active.NO);
    }

    @Test
    void deliversARefusalThroughTheFuture() {
        Callback callback = TestApp.callbackOf(app.approve());

        Throwable failure =
                run(flow.handleCallbackAsync(callback, null, executor).handle((token, thrown) -> thrown));

        assertThat(failure.getCause())
                .isInstanceOfSatisfying(
                        OAuthException.class, e -> assertThat(e.error().code()).isEqualTo("browser_cookie_missing"));
    }

    private <T> T run(CompletableFuture<T> future) {
        assertThat(future).isNotDone();
        tasks.remove().run();
        return future.join();
    }
}
