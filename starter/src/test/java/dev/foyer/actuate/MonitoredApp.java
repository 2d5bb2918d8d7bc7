package dev.foyer.actuate;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.foyer.actuate.internal.FoyerActuatorAutoConfiguration;
import dev.foyer.autoconfigure.FoyerAutoConfiguration;
import dev.foyer.core.OAuthException;
import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.flow.BrowserToken;
import dev.foyer.core.flow.Callback;
import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.core.flow.OAuthFlow;
import dev.foyer.core.provider.OAuthProvider;
import dev.foyer.core.testing.Form;
import dev.foyer.core.testing.MovableClock;
import dev.foyer.core.testing.ScriptedProvider;
import dev.foyer.core.token.OAuthToken;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AutoClose;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.util.function.SingletonSupplier;

/** The base of the tests that need no web server: a context around an engine of the app's own. */
abstract class MonitoredApp {
    private static final String REDIRECT_URI = "http://localhost/back";

    final MovableClock clock = new MovableClock();

    @AutoClose
    final ScriptedProvider provider = new ScriptedProvider(clock);

    AuditEvent lastEvent;

    final OAuthEngine.Builder settings = OAuthEngine.builder()
            .clock(clock)
            .client(client("work"))
            .auditListener(event -> lastEvent = event)
            .http(http -> http.retryBackoff(Duration.ofMillis(1)));

    private final Supplier<OAuthEngine> engine = SingletonSupplier.of(settings::build);
    private final BrowserToken browser = BrowserToken.random();

    final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(
                    AutoConfigurations.of(FoyerAutoConfiguration.class, FoyerActuatorAutoConfiguration.class))
            .withBean(OAuthEngine.class, engine);

    final OAuthClient client(String id) {
        return OAuthClient.builder(
                        OAuthProvider.builder(id).issuer(provider.issuer()).build())
                .clientId(ScriptedProvider.CLIENT_ID)
                .clientSecret(ScriptedProvider.CLIENT_SECRET)
                .redirectUri(REDIRECT_URI)
                .build();
    }

    OAuthFlow flow() {
        return engine.get().flow("work");
    }

    Map<String, String> approve() {
        return provider.authorize(flow().prepareLogin(browser));
    }

    OAuthToken finish(Map<String, String> callback) {
        return flow().handleCallback(Callback.from(URI.create(REDIRECT_URI + "?" + Form.encode(callback))), browser);
    }

    OAuthToken login() {
        return finish(approve());
    }

    static void assertRefused(String code, ThrowingCallable work) {
        assertThatExceptionOfType(OAuthException.class)
                .isThrownBy(work)
                .extracting(refusal -> refusal.error().code())
                .isEqualTo(code);
    }
}
