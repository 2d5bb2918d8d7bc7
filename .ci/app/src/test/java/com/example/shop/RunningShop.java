package com.example.shop;

import dev.foyer.core.testing.MovableClock;
import dev.foyer.core.testing.ScriptedProvider;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** The app on a real server, and a provider that signs in Sam. Both last as long as Spring's cached contexts. */
@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = "foyer.providers.work.claims.roles=roles")
@Import(RunningShop.Time.class)
public abstract class RunningShop {
    static final Duration TOKEN_LIFETIME = Duration.ofMinutes(10);
    static final MovableClock CLOCK = new MovableClock();
    static final ScriptedProvider PROVIDER = new ScriptedProvider(CLOCK);

    protected Browser browser;

    @TestConfiguration(proxyBeanMethods = false)
    static class Time {
        @Bean
        MovableClock clock() {
            return CLOCK;
        }
    }

    @DynamicPropertySource
    static void provider(DynamicPropertyRegistry settings) {
        settings.add("SSO_ISSUER", PROVIDER::issuer);
        settings.add("SSO_SECRET", () -> ScriptedProvider.CLIENT_SECRET);
    }

    @BeforeEach
    protected void samComesWithANewBrowser(@LocalServerPort int port) {
        PROVIDER.tokenLifetime(TOKEN_LIFETIME);
        PROVIDER.rotateRefreshTokens();
        PROVIDER.signsIn(ScriptedProvider.SUBJECT, Map.of("name", "Sam Example", "roles", List.of("buyer")));
        browser = new Browser(port);
    }
}
