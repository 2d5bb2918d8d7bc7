package dev.foyer.actuate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.testing.CapturedLog;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.testing.ScriptedProvider;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.boot.actuate.audit.InMemoryAuditEventRepository;
import org.springframework.context.event.EventListener;

/** A running app with Actuator, and with no {@code AuditListener} of its own. */
class ActuatorTest {
    private static final InMemoryAuditEventRepository repository = new InMemoryAuditEventRepository();

    @RegisterExtension
    static final TestApp app = new TestApp(Logins.class)
            .withBean(repository)
            .with("management.endpoint.health.probes.enabled=true", "management.endpoint.health.show-details=always");

    private final Logins logins = app.context().getBean(Logins.class);

    static class Logins {
        final List<AuditEvent> events = new CopyOnWriteArrayList<>();

        @EventListener
        void on(AuditEvent event) {
            if (event.type() == AuditEvent.Type.LOGIN_SUCCEEDED) {
                events.add(event);
            }
        }
    }

    @BeforeEach
    void forgetEarlierLogins() {
        logins.events.clear();
    }

    @Test
    void aLoginIsCounted() {
        MeterRegistry meters = app.context().getBean(MeterRegistry.class);
        meters.clear();

        signIn();

        assertThat(meters.get("foyer.login")
                        .tags("provider", "work", "outcome", "success")
                        .timer()
                        .count())
                .isOne();
    }

    @Test
    void publishedEventsAreStillLogged() {
        try (CapturedLog log = new CapturedLog("dev.foyer.audit")) {
            AuditEvent login = signIn();

            assertThat(login.user().id()).isEqualTo(ScriptedProvider.SUBJECT);
            assertThat(log.text()).contains(login.toString());
        }
    }

    @Test
    void theRepositoryKnowsThePersonOnlyByDigest() {
        AuditEvent login = signIn();

        assertThat(repository.find(login.details().get("subject"), null, "FOYER_LOGIN_SUCCEEDED"))
                .last()
                .satisfies(event -> assertThat(event.getData())
                        .containsOnlyKeys("provider", "traceId", "subject")
                        .containsEntry("provider", "work")
                        .containsEntry("traceId", login.traceId()));
        assertThat(repository.find("anonymous", null, "FOYER_REDIRECT_ISSUED")).isNotEmpty();
        assertThat(repository.find(null, null, null).toString())
                .doesNotContain(ScriptedProvider.SUBJECT, "Sam Example", "sam@example.test");
    }

    @Test
    void aProviderOutageLeavesTheAppHealthy() {
        app.provider().tokenEndpoint().replyAlways(Reply.status(503));
        app.browser().open("/oauth/login/work");

        assertThat(health("/foyer")).isEqualTo("200 DEGRADED");
        assertThat(List.of(health(""), health("/liveness"), health("/readiness")))
                .containsOnly("200 UP");
    }

    private AuditEvent signIn() {
        app.browser().open("/oauth/login/work?return_to=/oauth/session");
        assertThat(logins.events).hasSize(1);
        return logins.events.get(0);
    }

    private static String health(String path) {
        Page page = app.browser().send("GET", "/actuator/health" + path);
        return page.status() + " " + page.json().get("status");
    }
}
