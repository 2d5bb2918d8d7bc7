package dev.foyer.web.internal.config;

import dev.foyer.autoconfigure.internal.FoyerSettings;
import dev.foyer.core.bridge.internal.ApiBridge;
import dev.foyer.core.bridge.internal.EngineBridge;
import dev.foyer.core.bridge.internal.SessionBridge;
import dev.foyer.web.OAuthSession;
import dev.foyer.web.internal.api.ApiClients;
import dev.foyer.web.internal.carry.CurrentSession;
import dev.foyer.web.internal.carry.PersonOfThread;
import dev.foyer.web.internal.outbound.ConfiguredApis;
import dev.foyer.web.internal.outbound.ServiceGroups;
import dev.foyer.web.internal.session.SessionBinding;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.client.RestClient;
import org.springframework.web.service.registry.HttpServiceProxyRegistry;

/** {@link OAuthSession} and calls to APIs, in an app of any kind. */
@Import(ApiConfiguration.WithServiceGroups.class)
final class ApiConfiguration {
    @Bean
    ApiBridge foyerApiBridge(EngineBridge engine, SessionBridge sessions) {
        return new ApiBridge(engine, sessions);
    }

    @Bean
    ApiClients foyerApiClients(ObjectProvider<ApiBridge> apis, ObjectProvider<RestClient.Builder> builders) {
        return new ApiClients(SingletonSupplier.of(apis::getObject), () -> builders.getIfUnique(RestClient::builder));
    }

    @Bean
    ConfiguredApis foyerApis(
            FoyerSettings settings,
            ObjectProvider<ApiBridge> apis,
            ObjectProvider<SessionBinding> sessions,
            ApiClients clients) {
        return new ConfiguredApis(
                settings.apis().values(),
                SingletonSupplier.of(apis::getObject),
                new PersonOfThread(ifAWebApp(sessions)),
                clients);
    }

    @Bean
    @ConditionalOnMissingBean
    OAuthSession oauthSession(ObjectProvider<SessionBinding> sessions, ApiClients clients) {
        return new CurrentSession(new PersonOfThread(ifAWebApp(sessions)), clients);
    }

    private static Supplier<@Nullable SessionBinding> ifAWebApp(ObjectProvider<SessionBinding> sessions) {
        Supplier<Optional<SessionBinding>> found =
                SingletonSupplier.of(() -> Optional.ofNullable(sessions.getIfAvailable()));
        return () -> found.get().orElse(null);
    }

    @ConditionalOnClass(name = "org.springframework.web.client.support.RestClientHttpServiceGroupConfigurer")
    static final class WithServiceGroups {
        @Bean
        ServiceGroups foyerServiceGroups(
                ObjectProvider<ConfiguredApis> apis,
                ObjectProvider<HttpServiceProxyRegistry> registries,
                Environment environment) {
            return new ServiceGroups(SingletonSupplier.of(apis::getObject), registries, environment);
        }
    }
}
