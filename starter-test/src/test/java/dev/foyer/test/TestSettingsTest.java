package dev.foyer.test;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.mock.env.MockEnvironment;

class TestSettingsTest {
    @Test
    void takesIdsAndRulesFromVariablesButNoSecretOrAddress() {
        MockEnvironment app = new MockEnvironment();
        app.getPropertySources()
                .addFirst(new SystemEnvironmentPropertySource(
                        "systemEnvironment",
                        Map.of(
                                "FOYER_PROVIDERS_WORK_CLIENT_SECRET", "secret",
                                "FOYER_PROVIDERS_WORK_TOKENURL", "https://localhost:1/token",
                                "FOYER_PROVIDERS_WORK_ALLOW_EMAIL_DOMAINS", "example.com",
                                "FOYER_HTTP_PROXY", "localhost:1",
                                "OAUTH_CLIENT_SECRET", "secret")));
        ConfigurationPropertySources.attach(app);

        TestSettings settings = new TestSettings(app, false);

        assertThat(settings.getProperty("foyer.providers.work.preset")).isEqualTo(StandIns.PRESET);
        assertThat(settings.getProperty("foyer.providers.work.allow.email-domains"))
                .isEqualTo("example.com");
        assertThat(List.of(
                        "foyer.providers.work.client-secret",
                        "foyer.providers.work.token-url",
                        "foyer.http.proxy",
                        "OAUTH_CLIENT_SECRET"))
                .allMatch(app::containsProperty)
                .noneMatch(settings::containsProperty);
    }

    @ParameterizedTest
    @ValueSource(strings = {"trust-roles", "trust-email", "allow.anyone"})
    void keepsWhomAndWhatTheAppTrusts(String setting) {
        String name = "foyer.providers.work." + setting;
        MockEnvironment app = new MockEnvironment().withProperty(name, "true");

        assertThat(new TestSettings(app, false).getProperty(name)).isEqualTo("true");
    }
}
