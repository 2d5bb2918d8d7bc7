package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.config.Customizer.withDefaults;

import dev.foyer.core.internal.Urls;
import dev.foyer.security.FoyerConfigurer;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.TestApp;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;

/** Chains that are unusual or mistaken. None opens a route. */
class ChainCombinationsTest {

    @Configuration(proxyBeanMethods = false)
    static class ForgottenConfigurer {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
                    .build();
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class ApiOnly {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.securityMatcher("/api/**")
                    .oauth2ResourceServer(server -> server.jwt(jwt -> jwt.decoder(SecuredShop.robotsOnly())))
                    .build();
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class OneForBoth {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.with(FoyerConfigurer.foyer(), withDefaults())
                    .authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .oauth2ResourceServer(server -> server.jwt(jwt -> jwt.decoder(SecuredShop.robotsOnly())))
                    .build();
        }
    }

    @Test
    void staysClosedAndWarnsIfTheConfigurerIsForgotten() {
        try (TestApp app = SecuredShop.app(ForgottenConfigurer.class).start()) {
            assertThat(app.startupWarnings()).singleElement().asString().contains("FoyerConfigurer.foyer()");
            assertThat(app.browser().send("GET", "/admin").refusal()).isEqualTo("401 login_required");
            assertThat(SecuredShop.clerk(app).get("/till").status()).isEqualTo(403);
        }
    }

    @Test
    void servesThePagesOfAnAppWhoseOnlyChainIsAnApiWithNoRules() {
        try (TestApp app = SecuredShop.app(ApiOnly.class).start()) {
            assertThat(SecuredShop.clerk(app).get("/till").body()).isEqualTo("till");
            assertThat(app.browser()
                            .send("GET", "/api/orders", SecuredShop.ROBOT)
                            .body())
                    .isEqualTo("orders");
            assertThat(app.browser().send("GET", "/api/orders").refusal()).isEqualTo("401 login_required");
            assertThat(app.browser().send("GET", "/admin", SecuredShop.ROBOT).refusal())
                    .isEqualTo("401 login_required");
        }
    }

    @Test
    void takesTokensAndPeopleInOneChainAtTheRedirectUriOfOauth2Login() throws IOException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        String redirectUri = "http://localhost:" + port + "/login/oauth2/code/work";
        try (TestApp app = SecuredShop.app(OneForBoth.class)
                .with("server.port=" + port, "foyer.providers.work.redirect-uri=" + redirectUri)
                .start()) {
            HttpBrowser browser = SecuredShop.clerk(app);

            assertThat(app.browser().get("/admin").location()).contains(Urls.encode(redirectUri));
            assertThat(browser.get("/authorities").body()).startsWith("sam ");
            assertThat(browser.get("/authorities", SecuredShop.ROBOT).body()).startsWith("robot ");
            assertThat(browser.get("/safe", SecuredShop.ROBOT).header("WWW-Authenticate"))
                    .contains("insufficient_scope");
        }
    }

    @Test
    void keepsAUserThatTheAppConfigures() {
        try (TestApp app = SecuredShop.app()
                .with("spring.security.user.name=monitor", "spring.security.user.password=pw")
                .start()) {
            assertThat(app.context().getBean(UserDetailsService.class).loadUserByUsername("monitor"))
                    .isNotNull();
        }
    }
}
