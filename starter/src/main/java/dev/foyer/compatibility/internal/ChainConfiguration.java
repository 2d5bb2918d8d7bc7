package dev.foyer.compatibility.internal;

import dev.foyer.autoconfigure.internal.FoyerSettings;
import dev.foyer.autoconfigure.internal.properties.Given;
import dev.foyer.compatibility.internal.chain.ChainsVerdict;
import dev.foyer.compatibility.internal.chain.LoginEvents;
import dev.foyer.compatibility.internal.chain.LoginInChain;
import dev.foyer.compatibility.internal.chain.MissingClients;
import dev.foyer.compatibility.internal.chain.SavedRequests;
import dev.foyer.compatibility.internal.client.SessionClients;
import dev.foyer.compatibility.internal.httpsession.EveryChain;
import dev.foyer.compatibility.internal.httpsession.LoginInHttpSession;
import dev.foyer.compatibility.internal.person.SpringPersons;
import dev.foyer.security.FoyerConfigurer;
import dev.foyer.security.internal.Authorities;
import dev.foyer.security.internal.ChainWiring;
import dev.foyer.web.internal.address.Addresses;
import dev.foyer.web.internal.address.WebSettings;
import dev.foyer.web.internal.login.LoginLinks;
import dev.foyer.web.internal.refusal.RefusalResponder;
import dev.foyer.web.internal.route.RouteAliases;
import dev.foyer.web.internal.route.RouteMapping;
import dev.foyer.web.internal.session.SessionBinding;
import java.util.HashMap;
import java.util.Map;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.util.function.SingletonSupplier;

/** The person and the login, in a web app's filter chains. */
@ConditionalOnClass(
        name = {
            "org.springframework.security.oauth2.client.OAuth2AuthorizedClient",
            "org.springframework.security.config.annotation.web.builders.HttpSecurity"
        })
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@Import({LoginEvents.class, SavedRequests.class})
final class ChainConfiguration {

    @Bean
    SpringPersons foyerSpringPersons(Authorities authorities, FoyerSettings settings) {
        Map<String, String> nameAttributes = new HashMap<>();
        settings.properties()
                .providers()
                .forEach((id, provider) ->
                        Given.ifSet(Given.text(provider.claims().id()), claim -> nameAttributes.put(id, claim)));
        return new SpringPersons(authorities, Map.copyOf(nameAttributes));
    }

    @Bean
    static EveryChain foyerEveryChain(BeanFactory beans) {
        return new EveryChain(
                () -> new LoginInHttpSession(beans.getBean(SessionBinding.class), beans.getBean(SpringPersons.class)));
    }

    @Bean
    LoginInChain foyerLoginInChain(
            LoginLinks links,
            SessionClients clients,
            WebSettings settings,
            ChainWiring wiring,
            SessionBinding sessions,
            RefusalResponder refusals,
            LoginEvents events) {
        return new LoginInChain(
                links.providers(),
                settings,
                wiring.refusals(),
                wiring.logout(),
                wiring.withAToken(),
                wiring.person(),
                new MissingClients(clients.logins(), sessions, refusals),
                events);
    }

    @Bean
    RouteAliases foyerSpringsUrls(LoginLinks links, WebSettings settings) {
        return LoginInChain.aliases(links.providers(), settings);
    }

    @Bean
    ChainsVerdict foyerChainsVerdict(ObjectProvider<RouteMapping> routes) {
        return new ChainsVerdict(SingletonSupplier.of(routes::getObject));
    }

    /** In the place of Boot's chain for an app that has none. */
    @Bean
    @Order(Ordered.LOWEST_PRECEDENCE - 5)
    @ConditionalOnMissingBean
    SecurityFilterChain foyerDefaultFilterChain(HttpSecurity http, WebSettings settings, Addresses addresses) {
        return http.authorizeHttpRequests(requests -> requests.requestMatchers(
                                request -> settings.opens(addresses.targetPath(request), request.getMethod()))
                        .permitAll()
                        .anyRequest()
                        .authenticated())
                .with(FoyerConfigurer.foyer(), Customizer.withDefaults())
                .oauth2Client(Customizer.withDefaults())
                .build();
    }

    @Bean
    @Lazy(false)
    CompatibilityProof foyerCompatibilityProof(
            ConfigurableListableBeanFactory beans,
            Environment environment,
            FoyerSettings settings,
            SessionClients clients) {
        return new CompatibilityProof(beans, environment, settings, clients.logins());
    }
}
