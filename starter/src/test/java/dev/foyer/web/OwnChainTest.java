package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.config.Customizer.withDefaults;

import dev.foyer.core.testing.OpenSessionStore;
import dev.foyer.security.FoyerConfigurer;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.security.core.authority.mapping.GrantedAuthoritiesMapper;
import org.springframework.security.web.SecurityFilterChain;

/** An app that keeps its chain, its resource server and its registered redirect URI from {@code oauth2Login}. */
class OwnChainTest {

    private static final OpenSessionStore store = new OpenSessionStore();

    @RegisterExtension
    static final TestApp app = SecuredShop.app(Chains.class).withBean(store);

    @Configuration(proxyBeanMethods = false)
    static class Chains {

        @Bean
        @Order(1)
        SecurityFilterChain api(HttpSecurity http) {
            return http.securityMatcher("/api/**")
                    .authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .oauth2ResourceServer(server -> server.jwt(jwt -> jwt.decoder(SecuredShop.robotsOnly())))
                    .build();
        }

        @Bean
        SecurityFilterChain pages(HttpSecurity http) {
            return http.with(FoyerConfigurer.foyer(), withDefaults())
                    .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.IF_REQUIRED))
                    .authorizeHttpRequests(requests -> requests.requestMatchers("/", "/orders/**", "/public/broken")
                            .permitAll()
                            .requestMatchers("/admin")
                            .hasRole("manager")
                            .anyRequest()
                            .authenticated())
                    .build();
        }

        @Bean
        GrantedAuthoritiesMapper readers() {
            return given -> Stream.<GrantedAuthority>concat(
                            given.stream(), Stream.of(new SimpleGrantedAuthority("orders:read")))
                    .toList();
        }
    }

    @AfterEach
    void bringTheStoreBack() {
        store.down = false;
    }

    @Test
    void signsInThoughTheChainClosesEverythingAndMakesNoHttpSession() {
        HttpBrowser browser = app.browser();

        assertThat(browser.open("/public/plain?a=1").pathAndQuery()).isEqualTo("/public/plain?a=1");
        assertThat(browser.get("/public/plain").body()).isEqualTo("plain");
        assertThat(browser.cookies("/")).doesNotContainKey("JSESSIONID");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/orders/7", "/public/plain", "/anonymous"})
    void keepsClosedWhatOnlyOneOfTheTwoOpens(String path) {
        assertThat(app.browser().send("GET", path).refusal()).isEqualTo("401 login_required");
    }

    @Test
    void appliesTheChainsRules() {
        assertThat(SecuredShop.clerk(app).get("/admin").refusal()).isEqualTo("403 permission_denied");
    }

    @Test
    void passesTheAuthoritiesThroughTheAppsMapper() {
        assertThat(SecuredShop.clerk(app).get("/authorities").body()).contains("ROLE_clerk", "orders:read");
    }

    @Test
    void answersAStoreOutageAsAnOutage() {
        HttpBrowser browser = SecuredShop.clerk(app);
        store.down = true;

        assertThat(browser.get("/till").refusal()).isEqualTo("503 session_store_failed");
    }

    @Test
    void sendsNoStrangerToTheLoginForAnErrorPageThatTheChainCloses() {
        assertThat(app.browser().get("/public/broken").status()).isEqualTo(500);
    }

    @Test
    void keepsTheChainsCsrfCheckAndItsTokenFromOneRequestToTheNext() {
        HttpBrowser browser = SecuredShop.clerk(app);
        String token = "X-CSRF-TOKEN: " + browser.get("/csrf").body();

        assertThat(browser.post("/hooks/paid").refusal()).isEqualTo("403 permission_denied");
        assertThat(browser.post("/hooks/paid", token).body()).isEqualTo("orders");
        assertThat(browser.post("/hooks/paid", token).body()).isEqualTo("orders");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/logout", "/oauth/logout"})
    void endsTheSessionAndGoesThroughTheProviderAtEitherLogout(String path) {
        HttpBrowser browser = SecuredShop.clerk(app);
        String id = browser.cookies("/").get("foyer");

        Page page = browser.post(path, "X-CSRF-TOKEN: " + browser.get("/csrf").body());

        assertThat(page.body() + page.location()).contains(app.provider().origin());
        browser.setCookie("foyer", id);
        assertThat(browser.send("GET", "/till").refusal()).isEqualTo("401 login_required");
    }

    @Test
    void failsTheChainsLogoutIfTheStoreIsDown() {
        HttpBrowser browser = SecuredShop.clerk(app);
        String token = "X-CSRF-TOKEN: " + browser.get("/csrf").body();
        store.down = true;

        assertThat(browser.post("/logout", token).refusal()).isEqualTo("503 session_store_failed");
    }

    @Test
    void letsTheResourceServerAloneDecideOnItsPaths() {
        assertThat(app.browser()
                        .send("GET", "/api/authorities", SecuredShop.ROBOT)
                        .body())
                .startsWith("robot ");
        assertThat(app.browser()
                        .send("GET", "/api/orders", "Authorization: Bearer forged")
                        .header("WWW-Authenticate"))
                .contains("invalid_token");
        assertThat(SecuredShop.clerk(app).get("/api/orders").status()).isEqualTo(401);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/orders/7", "/hooks/paid", "/api/people-only"})
    void takesNoBearerTokenForALoginElsewhere(String path) {
        assertThat(app.browser().send("GET", path, SecuredShop.ROBOT).refusal()).isEqualTo("401 login_required");
    }
}
