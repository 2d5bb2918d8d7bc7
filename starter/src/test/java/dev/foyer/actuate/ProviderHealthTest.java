package dev.foyer.actuate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.Reply;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;

class ProviderHealthTest extends MonitoredApp {
    private static final Map<String, Object> UNKNOWN = Map.of("status", "UNKNOWN", "endpoints", Map.of());

    @Test
    void asksNoProvider() {
        Health health = healthAfter(() -> {});

        assertThat(health).isEqualTo(Health.up().withDetail("work", UNKNOWN).build());
        assertThat(provider.discoveryEndpoint().requests()).isEmpty();
    }

    @Test
    void anOutageDegradesOnlyItsProvider() {
        settings.client(client("partner"));
        provider.discoveryEndpoint().replyAlways(Reply.hangUp());

        Health health = healthAfter(() -> assertRefused("provider_unreachable", this::approve));

        assertThat(health.getStatus().getCode()).isEqualTo("DEGRADED");
        assertThat(health.getDetails())
                .containsEntry("partner", UNKNOWN)
                .containsEntry(
                        "work", Map.of("status", "DEGRADED", "endpoints", Map.of("discovery", "provider_unreachable")));
    }

    @Test
    void aRefusedCodeIsNoOutage() {
        Health health = healthAfter(() -> failALogin(Reply.error(400, "invalid_grant"), "invalid_grant"));

        assertThat(health.getDetails())
                .containsEntry(
                        "work",
                        Map.of("status", "UP", "endpoints", Map.of("discovery", "success", "token", "token_error")));
    }

    @ParameterizedTest
    @CsvSource({"429, UP", "503, DEGRADED"})
    void aRateLimitAtUserinfoIsNoOutage(int status, String expected) {
        provider.userinfoEndpoint().replyAlways(Reply.status(status));

        Health health = healthAfter(() -> assertRefused("provider_unavailable", this::login));

        assertThat(health.getStatus().getCode()).isEqualTo(expected);
    }

    @Test
    void theNextAnswerEndsAnOutage() {
        Health health = healthAfter(() -> {
            failALogin(Reply.status(503), "provider_unavailable");
            login();
        });

        assertThat(health.getStatus()).isEqualTo(Status.UP);
    }

    @Test
    void aCallIsForgottenAfterFiveMinutes() {
        Health health = healthAfter(() -> {
            failALogin(Reply.status(503), "provider_unavailable");
            clock.advance(Duration.ofMinutes(5));
        });

        assertThat(health).isEqualTo(Health.up().withDetail("work", UNKNOWN).build());
    }

    private void failALogin(Reply reply, String code) {
        provider.tokenEndpoint().replyNext(reply);
        assertRefused(code, this::login);
    }

    private Health healthAfter(Runnable work) {
        AtomicReference<Health> health = new AtomicReference<>();
        runner.run(context -> {
            work.run();
            health.set(context.getBean(HealthIndicator.class).health());
        });
        return health.get();
    }
}
