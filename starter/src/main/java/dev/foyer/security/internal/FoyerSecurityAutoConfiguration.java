package dev.foyer.security.internal;

import dev.foyer.web.internal.config.FoyerWebAutoConfiguration;
import dev.foyer.web.internal.guard.OtherLogin;
import dev.foyer.web.internal.refusal.RefusalResponder;
import dev.foyer.web.internal.route.Logouts;
import dev.foyer.web.internal.route.RouteMapping;
import dev.foyer.web.internal.session.Principals;
import dev.foyer.web.internal.session.SessionBinding;
import jakarta.servlet.http.HttpServletRequest;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfigureAfter;
import org.springframework.boot.autoconfigure.AutoConfigureBefore;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.security.authentication.AuthenticationManagerResolver;
import org.springframework.security.authentication.ProviderNotFoundException;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.core.GrantedAuthorityDefaults;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.mapping.GrantedAuthoritiesMapper;
import org.springframework.security.core.authority.mapping.NullAuthoritiesMapper;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.SecurityFilterChain;

/** Joins Spring Security if it is there. It comes before Boot's default chains, by their names in Boot 3 and 4. */
@AutoConfigureAfter(FoyerWebAutoConfiguration.class)
@AutoConfigureBefore(
        name = {
            "org.springframework.boot.autoconfigure.security.servlet.SecurityAutoConfiguration",
            "org.springframework.boot.autoconfigure.security.servlet.UserDetailsServiceAutoConfiguration",
            "org.springframework.boot.autoconfigure.security.oauth2.client.servlet.OAuth2ClientWebSecurityAutoConfiguration",
            "org.springframework.boot.autoconfigure.security.oauth2.resource.servlet.OAuth2ResourceServerAutoConfiguration",
            "org.springframework.boot.actuate.autoconfigure.security.servlet.ManagementWebSecurityAutoConfiguration",
            "org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration",
            "org.springframework.boot.security.autoconfigure.web.servlet.ServletWebSecurityAutoConfiguration",
            "org.springframework.boot.security.autoconfigure.actuate.web.servlet.ManagementWebSecurityAutoConfiguration",
            "org.springframework.boot.security.oauth2.client.autoconfigure.servlet.OAuth2ClientWebSecurityAutoConfiguration",
            "org.springframework.boot.security.oauth2.server.resource.autoconfigure.servlet.OAuth2ResourceServerAutoConfiguration",
            "org.springframework.boot.security.oauth2.server.resource.autoconfigure.web.OAuth2ResourceServerWebSecurityAutoConfiguration"
        })
@ConditionalOnClass({HttpSecurity.class, SecurityFilterChain.class})
@ConditionalOnBean(RouteMapping.class)
public final class FoyerSecurityAutoConfiguration {

    FoyerSecurityAutoConfiguration() {}

    /** A chain with no filters, so that no rule or CSRF check of the app's can stand between a person and the login. */
    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE)
    @ConditionalOnMissingBean(name = "foyerRoutesFilterChain")
    SecurityFilterChain foyerRoutesFilterChain(RouteMapping routes) {
        return new DefaultSecurityFilterChain(routes::serves);
    }

    @Bean
    Authorities foyerAuthorities(
            ObjectProvider<GrantedAuthorityDefaults> defaults,
            ObjectProvider<GrantedAuthoritiesMapper> mapper,
            ObjectProvider<SecurityContextHolderStrategy> holder) {
        return new Authorities(
                defaults.getIfAvailable(() -> new GrantedAuthorityDefaults("ROLE_"))
                        .getRolePrefix(),
                mapper.getIfAvailable(NullAuthoritiesMapper::new),
                SecurityContexts.holder(holder));
    }

    @Bean
    @ConditionalOnMissingBean
    AuthenticationFactory foyerAuthentications(Principals principals, Authorities authorities) {
        return (person, session) -> new FoyerAuthentication(
                principals.nameOf(person.user()), person.user(), session, authorities.mapped(authorities.of(person)));
    }

    /** Without that library no code can be waiting for its types. */
    @Bean
    @ConditionalOnClass(name = "org.springframework.security.oauth2.core.user.OAuth2User")
    @ConditionalOnMissingBean(ChainLogin.class)
    LeftoverTypes foyerLeftoverTypes(ListableBeanFactory beans) {
        return new LeftoverTypes(beans);
    }

    @Bean
    ChainWiring foyerChainWiring(
            SessionBinding sessions,
            Principals principals,
            RefusalResponder refusals,
            Logouts logouts,
            AuthenticationFactory authentications,
            ObjectProvider<SecurityContextHolderStrategy> holder) {
        SecurityContextHolderStrategy contexts = SecurityContexts.holder(holder);
        return new ChainWiring(
                new PersonFilter(contexts, principals, authentications),
                new SecurityRefusals(sessions, refusals),
                new SecurityLogout(sessions, logouts),
                sessions::isBearer);
    }

    @Bean
    RemainingRequests foyerRemainingRequests(
            ObjectProvider<SecurityFilterChain> chains, ObjectProvider<HttpSecurity> builders, ChainWiring wiring) {
        return new RemainingRequests(chains, builders, wiring);
    }

    /** By the request and not the context holder, so that only a filter chain that ran for it can vouch for it. */
    @Bean
    @ConditionalOnMissingBean
    OtherLogin foyerOtherLogin() {
        return request -> request.getUserPrincipal() instanceof Authentication authentication
                && authentication.isAuthenticated()
                && !(authentication instanceof FoyerAuthentication);
    }

    /** Its presence keeps Boot from making up a user and logging a password, as that of its OAuth 2.0 client does. */
    @Bean
    @ConditionalOnMissingBean
    @Conditional(NoUserIsConfigured.class)
    AuthenticationManagerResolver<HttpServletRequest> foyerNoGeneratedPassword() {
        return request -> authentication -> {
            throw new ProviderNotFoundException("Foyer checks no passwords");
        };
    }

    static final class NoUserIsConfigured implements Condition {

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return Stream.of("spring.security.user.name", "spring.security.user.password")
                    .noneMatch(context.getEnvironment()::containsProperty);
        }
    }
}
