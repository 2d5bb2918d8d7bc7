package dev.foyer.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foyer.sample.testing.RunningApp;
import org.junit.jupiter.api.Test;
import org.springframework.web.client.ResourceAccessException;
import org.springframework.web.client.RestClient;

class DemoProviderTest {
    private static final String ISSUER = "foyer.providers.demo.issuer";

    @Test
    void runsOnLoopbackForAsLongAsTheAppDoes() {
        String issuer;
        try (RunningApp app = RunningApp.start()) {
            issuer = app.environment().getProperty(ISSUER);
            assertThat(issuer).startsWith("http://127.0.0.1:");
            assertThat(metadata(issuer)).contains('"' + issuer + '"');
        }
        assertThatThrownBy(() -> metadata(issuer)).isInstanceOf(ResourceAccessException.class);
    }

    @Test
    void staysOffWhenAProviderIsConfigured() {
        try (RunningApp app = RunningApp.start("spring.profiles.active=keycloak")) {
            assertThat(app.environment().getProperty(ISSUER)).isNull();
        }
    }

    private static String metadata(String issuer) {
        return RestClient.create()
                .get()
                .uri(issuer + "/.well-known/openid-configuration")
                .retrieve()
                .body(String.class);
    }
}
