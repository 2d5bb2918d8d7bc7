package dev.foyer.core.flow;

import static dev.foyer.core.testing.Refusals.problemsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.HostPolicy;
import dev.foyer.core.LoginScenario;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class EngineSettingsTest extends LoginScenario {
    @ParameterizedTest
    @MethodSource
    void namesTheSettingThatIsWrong(String setting, Consumer<OAuthEngine.Builder> mistake) {
        mistake.accept(app.engine);

        assertThat(problemsOf(app::started)).containsOnlyKeys("foyer." + setting);
    }

    static Stream<Arguments> namesTheSettingThatIsWrong() {
        return Stream.of(
                mistake("keys[1]", engine -> engine.keys(List.of("k".repeat(32), "k".repeat(31)))),
                mistake("state.ttl", engine -> engine.stateTtl(Duration.ZERO)),
                mistake("state.entropy", engine -> engine.stateEntropy(21)),
                mistake("state.entropy", engine -> engine.stateEntropy(129)),
                mistake("http.timeout", engine -> engine.http(http -> http.timeout(Duration.ofSeconds(-1)))),
                mistake("http.retry.attempts", engine -> engine.http(http -> http.retryAttempts(0))),
                mistake("http.user-agent", engine -> engine.http(http -> http.userAgent("Shop\r\nHost: other"))),
                mistake(
                        "http",
                        engine -> engine.http(http -> http.client(HttpClient.newBuilder()
                                .followRedirects(HttpClient.Redirect.NORMAL)
                                .build()))),
                mistake(
                        "providers.work.issuer",
                        engine -> engine.hostPolicy(HostPolicy.defaults().withAllowed(List.of("localhost")))),
                mistake(
                        "providers.work.redirect-uri",
                        engine -> engine.hostPolicy(HostPolicy.defaults().withAllowedHttp(List.of("127.0.0.1")))));
    }

    @Test
    void refusesTwoProvidersWithOneId() {
        app.engine.client(newApp().flow().client());

        assertThat(problemsOf(app::started)).containsOnlyKeys("foyer.providers.work");
    }

    @Test
    void reportsAllMistakesTogetherWithoutQuotingAKey() {
        app.engine.keys(List.of("hunter2")).stateEntropy(1);

        assertThat(problemsOf(app::started))
                .containsOnlyKeys("foyer.keys[0]", "foyer.state.entropy")
                .asString()
                .doesNotContain("hunter2");
    }

    private static Arguments mistake(String setting, Consumer<OAuthEngine.Builder> mistake) {
        return Arguments.argumentSet(setting, setting, mistake);
    }
}
