package dev.foyer.autoconfigure;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.autoconfigure.internal.FoyerSettings;
import dev.foyer.core.internal.settings.RefreshRules;
import dev.foyer.core.internal.settings.SessionRules;
import dev.foyer.core.provider.internal.rules.LogoutRules;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SessionSettingsTest {
    @Test
    void hasTheDocumentedDefaults() {
        assertRules(new SessionRules(
                ofMinutes(30),
                ofHours(24),
                null,
                false,
                new RefreshRules(ofSeconds(60), false, ofSeconds(10)),
                null,
                Duration.ZERO));
    }

    @Test
    void bindsEachRuleAndReadsABareNumberAsSeconds() {
        assertRules(
                new SessionRules(
                        ofMinutes(5),
                        ofHours(8),
                        ofSeconds(900),
                        true,
                        new RefreshRules(ofSeconds(20), true, ofSeconds(3)),
                        null,
                        ofSeconds(2)),
                "foyer.store.cache=2",
                "foyer.session.idle-timeout=5m",
                "foyer.session.max-lifetime=8h",
                "foyer.session.reauth-after=900",
                "foyer.session.indefinite=true",
                "foyer.refresh.lead=20",
                "foyer.refresh.proactive=true",
                "foyer.refresh.check-interval=3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"off", " OFF ", "false", "0", "0s", ""})
    void takesEachWayOfSayingThatTheCacheIsOff(String typed) {
        assertRules(SessionRules.DEFAULTS, "foyer.store.cache=" + typed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1000", "5001ms", "1m", "-1s", "true", "on"})
    void refusesACacheThatIsNoShortTime(String typed) {
        Startup.provider("work", "issuer=https://id.example.com")
                .withPropertyValues("foyer.store.cache=" + typed)
                .run(context -> assertThat(context).getFailure().rootCause().hasMessageContaining("foyer.store.cache"));
    }

    @ParameterizedTest
    @CsvSource({
        "gitlab, scopes=profile, true, true",
        "gitlab, revoke-on-logout=false, false, true",
        "gitlab, provider-logout=false, true, false",
        "google, scopes=profile, false, true",
        "google, revoke-on-logout=true, true, true"
    })
    void letsASettingOverrideHowAPresetLogsOut(String preset, String setting, boolean revokes, boolean usesThePage) {
        LogoutRules rules = Startup.onlyClient(Startup.provider(preset, "client-secret=secret", setting))
                .provider()
                .internal()
                .logout();

        assertThat(rules.revoke()).isEqualTo(revokes);
        assertThat(rules.providerLogout()).isEqualTo(usesThePage);
    }

    private static void assertRules(SessionRules expected, String... settings) {
        Startup.provider("work", "issuer=https://id.example.com")
                .withPropertyValues(settings)
                .run(context -> assertThat(context.getBean(FoyerSettings.class)
                                .properties()
                                .sessionRules())
                        .isEqualTo(expected));
    }
}
