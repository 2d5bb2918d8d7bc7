package dev.foyer.compatibility.internal;

import dev.foyer.autoconfigure.internal.FoyerSettings;
import dev.foyer.compatibility.internal.client.ProviderRegistrations;
import dev.foyer.compatibility.internal.client.SessionClients;
import dev.foyer.compatibility.internal.settings.SpringClients;
import dev.foyer.core.bridge.internal.EngineBridge;
import dev.foyer.core.bridge.internal.ProviderFacts;
import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.security.internal.SecurityContexts;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.core.env.Environment;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;

/** Spring's registrations and authorized clients, in an app of any kind. */
@ConditionalOnClass(name = "org.springframework.security.oauth2.client.OAuth2AuthorizedClient")
final class ClientConfiguration {

    @Bean
    @ConditionalOnMissingBean
    ClientRegistrationRepository foyerClientRegistrations(
            ObjectProvider<OAuthEngine> engine, ObjectProvider<EngineBridge> bridge, Environment environment) {
        return new ProviderRegistrations(
                () -> engine.getObject().clients(),
                id -> bridge.getObject().endpointsOf(id),
                SpringClients.read(environment));
    }

    /** Primary, so that start-up gets as far as saying what is wrong with a second one. */
    @Bean
    @Primary
    SessionClients foyerSessionClients(
            FoyerSettings settings,
            ClientRegistrationRepository registrations,
            ObjectProvider<SecurityContextHolderStrategy> holder) {
        return new SessionClients(loginsOf(settings), registrations, SecurityContexts.holder(holder));
    }

    /** From the settings and not the engine, so that the app's mappers and listeners can inject the clients. */
    private static Set<String> loginsOf(FoyerSettings settings) {
        return settings.clients().stream()
                .map(ProviderFacts::new)
                .filter(ProviderFacts::hasLogin)
                .map(ProviderFacts::id)
                .collect(Collectors.toUnmodifiableSet());
    }
}
