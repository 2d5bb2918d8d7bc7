package dev.foyer.actuate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.audit.AuditEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.boot.actuate.audit.InMemoryAuditEventRepository;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.test.context.FilteredClassLoader;

class IntegrationChoiceTest extends MonitoredApp {

    @ParameterizedTest
    @CsvSource({
        "io.micrometer, foyerObservations",
        "org.springframework.boot.actuate, foyerActuatorAudit",
        "org.springframework.boot.health, foyerHealthIndicator"
    })
    void anIntegrationIsAbsentWithoutItsLibrary(String library, String bean) {
        runner.run(context -> assertThat(context).hasBean(bean));

        runner.withClassLoader(new FilteredClassLoader(library)).run(context -> {
            assertThat(context).doesNotHaveBean(bean);
            login();
        });

        assertThat(lastEvent.type()).isEqualTo(AuditEvent.Type.LOGIN_SUCCEEDED);
    }

    @ParameterizedTest
    @CsvSource({
        "management.health.foyer.enabled, foyerHealthIndicator",
        "management.health.defaults.enabled, foyerHealthIndicator",
        "management.auditevents.enabled, foyerActuatorAudit",
        "foyer.enabled, foyerObservations"
    })
    void aSettingTurnsAnIntegrationOff(String setting, String bean) {
        runner.withPropertyValues(setting + "=false")
                .run(context -> assertThat(context).doesNotHaveBean(bean));
    }

    @ParameterizedTest
    @ValueSource(strings = {"foyerObservations", "foyerActuatorAudit", "foyerAuditPublisher"})
    void theAppsBeanOfTheSameNameReplacesAnIntegration(String bean) {
        runner.withBean(bean, String.class, () -> "the app's")
                .run(context -> assertThat(context).getBean(bean).isEqualTo("the app's"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"foyerHealthIndicator", "foyerHealthContributor"})
    void theAppsHealthIndicatorReplacesFoyers(String bean) {
        HealthIndicator own = () -> Health.up().build();

        runner.withBean(bean, HealthIndicator.class, () -> own)
                .run(context ->
                        assertThat(context).getBean(HealthIndicator.class).isSameAs(own));
    }

    @Test
    void lazyInitializationLosesNothing() {
        InMemoryAuditEventRepository repository = new InMemoryAuditEventRepository();

        runner.withInitializer(context ->
                        context.addBeanFactoryPostProcessor(new LazyInitializationBeanFactoryPostProcessor()))
                .withBean(InMemoryAuditEventRepository.class, () -> repository)
                .run(context -> {
                    login();

                    assertThat(repository.find(null, null, "FOYER_LOGIN_SUCCEEDED"))
                            .hasSize(1);
                    assertThat(context.getBean(HealthIndicator.class).health().toString())
                            .contains("token=success");
                });
    }
}
