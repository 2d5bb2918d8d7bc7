package dev.foyer.compatibility;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foyer.core.InvalidSettingsException;
import dev.foyer.core.client.ClientDirectory;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.core.provider.OAuthProvider;
import dev.foyer.web.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.session.SessionRegistry;
import org.springframework.security.core.session.SessionRegistryImpl;
import org.springframework.security.oauth2.client.InMemoryOAuth2AuthorizedClientService;
import org.springframework.security.oauth2.client.OAuth2AuthorizedClientService;
import org.springframework.security.oauth2.client.endpoint.RestClientRefreshTokenTokenResponseClient;
import org.springframework.security.oauth2.client.oidc.authentication.OidcIdTokenDecoderFactory;
import org.springframework.security.oauth2.client.oidc.userinfo.OidcUserService;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.client.web.DefaultOAuth2AuthorizationRequestResolver;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizationRequestResolver;
import org.springframework.security.web.SecurityFilterChain;

class CompatibilityProofTest {

    static class Everything {
        @Bean
        OidcUserService users() {
            return new OidcUserService();
        }

        @Bean
        OAuth2AuthorizationRequestResolver requests(ClientRegistrationRepository registrations) {
            return new DefaultOAuth2AuthorizationRequestResolver(registrations, "/oauth2/authorization");
        }

        @Bean
        OidcIdTokenDecoderFactory decoders() {
            return new OidcIdTokenDecoderFactory();
        }

        @Bean
        RestClientRefreshTokenTokenResponseClient refreshes() {
            return new RestClientRefreshTokenTokenResponseClient();
        }

        @Bean
        OAuth2AuthorizedClientService clients(ClientRegistrationRepository registrations) {
            return new InMemoryOAuth2AuthorizedClientService(registrations);
        }

        @Bean
        ClientRegistrationRepository tenants() {
            return id -> null;
        }

        @Bean
        ClientDirectory directory() {
            return id -> null;
        }

        @Bean
        SessionRegistry registry() {
            return new SessionRegistryImpl();
        }

        @Bean
        Object sessionRepository() {
            return new Object();
        }

        @Bean
        StringBuilder kicker(@Qualifier("sessionRepository") Object sessions) {
            return new StringBuilder();
        }

        @Bean
        Object springSessionRepositoryFilter() {
            return new Object();
        }

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return OldShop.withFoyer(http)
                    .sessionManagement(sessions -> sessions.maximumSessions(1))
                    .build();
        }
    }

    @Test
    void namesEachPartThatWouldBePassedOverAndItsCounterpart() {
        try (TestApp app = TestApp.moved(Everything.class)) {
            assertThatThrownBy(app::start)
                    .isInstanceOf(InvalidSettingsException.class)
                    .hasMessageFindingMatch("bean users .*UserMapper")
                    .hasMessageFindingMatch("bean requests .*extra-auth-params")
                    .hasMessageFindingMatch("bean decoders .*allowed-algs")
                    .hasMessageFindingMatch("bean refreshes .*token-auth-style")
                    .hasMessageFindingMatch("bean clients .*connected accounts")
                    .hasMessageFindingMatch("bean registry .*UserSessions")
                    .hasMessageFindingMatch("bean kicker .*UserSessions")
                    .hasMessageFindingMatch("bean tenants .*OAuthClient")
                    .hasMessageContainingAll(
                            "beside a ClientDirectory", "foyer.store.type is unset", "has maximumSessions()");
        }
    }

    @EnableAutoConfiguration
    static class OwnEngine {
        @Bean
        OAuthEngine engine() {
            OAuthProvider provider =
                    OAuthProvider.builder("own").issuer("http://127.0.0.1:1").build();
            return OAuthEngine.builder()
                    .client(OAuthClient.builder(provider)
                            .clientId("shop")
                            .clientSecret("secret")
                            .build())
                    .build();
        }
    }

    @Test
    void refusesAnEngineOfTheAppsOwn() {
        SpringApplicationBuilder app = new SpringApplicationBuilder(OwnEngine.class)
                .profiles("security")
                .properties("foyer.compatibility=spring-security", "server.address=127.0.0.1", "server.port=0");

        assertThatThrownBy(() -> app.run().close()).hasMessageFindingMatch("own OAuthEngine bean .*OAuthClient beans");
    }

    static class NotMoved {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.oauth2Login(Customizer.withDefaults()).build();
        }
    }

    @Test
    void refusesAChainThatStillHasOauth2Login() {
        try (TestApp app = TestApp.moved(NotMoved.class)) {
            assertThatThrownBy(app::start)
                    .hasMessageContainingAll("still has oauth2Login()", "no SecurityFilterChain has Foyer's login");
        }
    }
}
