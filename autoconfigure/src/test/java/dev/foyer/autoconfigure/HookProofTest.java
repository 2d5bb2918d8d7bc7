package dev.foyer.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foyer.core.OAuthException;
import dev.foyer.core.audit.AuditListener;
import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.core.testing.CapturedLog;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.core.token.UserMapper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.DependsOn;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;

/** A mapper or listener that Spring would not hand to the engine is not passed over in silence. */
class HookProofTest {

    private final ApplicationContextRunner bare =
            new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(FoyerAutoConfiguration.class));
    private final ApplicationContextRunner app = bare.withPropertyValues(
            "foyer.providers.work.issuer=http://127.0.0.1:1", "foyer.providers.work.client-id=shop");

    static class Accounts implements UserMapper {
        @Override
        public OAuthUser map(OAuthUser user, OAuthToken token) {
            throw OAuthException.userRefused("blocked");
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class UnderAnotherType {
        @Bean
        @DependsOn("foyerEngine")
        Object accounts() {
            return new Accounts();
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class NoCandidate {
        @Bean(defaultCandidate = false)
        UserMapper accounts() {
            return new Accounts();
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class LazyUnderAnotherType {
        @Bean
        @Lazy
        Object accounts() {
            return new Accounts();
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class PrototypeAndNoCandidate {
        @Bean(defaultCandidate = false)
        @Scope("prototype")
        UserMapper accounts() {
            return new Accounts();
        }
    }

    @AutoConfigurationPackage
    @Import(LazyUnderAnotherType.class)
    static class LazyInTheAppsPackage {}

    @Configuration(proxyBeanMethods = false)
    static class PrototypeUnderAnotherType {
        @Bean
        @Scope("prototype")
        Object accounts() {
            return new Accounts();
        }
    }

    @AutoConfigurationPackage
    @Configuration(proxyBeanMethods = false)
    static class Harmless {
        @Bean
        @Scope("prototype")
        UserMapper accounts() {
            return new Accounts();
        }

        @Bean
        @Lazy
        Runnable job() {
            throw new IllegalStateException("A lazy bean that can be no mapper was made.");
        }
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                UnderAnotherType.class,
                NoCandidate.class,
                PrototypeAndNoCandidate.class,
                LazyInTheAppsPackage.class
            })
    void failsStartUpForAMapperThatWouldBeSkipped(Class<?> configuration) {
        app.withUserConfiguration(configuration)
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasMessageContaining("accounts is a UserMapper that Foyer would never ask"));
    }

    @Test
    void leavesOtherLazyBeansAndADeclaredPrototypeAlone() {
        app.withUserConfiguration(Harmless.class)
                .run(context -> assertThat(context.getBean("accounts")).isInstanceOf(Accounts.class));
    }

    @ParameterizedTest
    @ValueSource(classes = {LazyUnderAnotherType.class, PrototypeUnderAnotherType.class})
    void refusesToMakeSuchAMapperLater(Class<?> configuration) {
        app.withUserConfiguration(configuration)
                .run(context ->
                        assertThatThrownBy(() -> context.getBean("accounts")).hasMessageContaining("would never ask"));
    }

    @Test
    void failsStartUpForAMapperThatTheAppsEngineLacksWhateverItsName() {
        app.run(other -> app.withBean("foyerEngine", OAuthEngine.class, () -> other.getBean(OAuthEngine.class))
                .withBean("accounts", Accounts.class)
                .run(context -> assertThat(context).getFailure().hasMessageContaining("would never ask")));
    }

    @Test
    void warnsOfAListenerThatTheAppsEngineLacks() {
        try (CapturedLog log = new CapturedLog()) {
            app.run(other -> bare.withBean(OAuthEngine.class, () -> other.getBean(OAuthEngine.class))
                    .withBean("archive", AuditListener.class, () -> event -> {})
                    .run(context -> assertThat(context).hasNotFailed()));

            assertThat(log.warnings())
                    .singleElement()
                    .asString()
                    .contains("archive is an AuditListener that gets no events");
        }
    }
}
