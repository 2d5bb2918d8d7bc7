package dev.foyer.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foyer.core.testing.Form;
import dev.foyer.sample.testing.FreePort;
import dev.foyer.sample.testing.PlainBrowser;
import dev.foyer.sample.testing.RunningApp;
import java.net.URI;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The profiles for hosted providers, up to the redirect that would leave this machine. */
class ProfileTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "github, https://github.com/login/oauth/authorize, localhost, read:user user:email, https://api.github.com/user/repos",
        "google, https://accounts.google.com/o/oauth2/v2/auth, localhost, openid profile email, https://openidconnect.googleapis.com/v1/userinfo",
        "spotify, https://accounts.spotify.com/authorize, 127.0.0.1, user-read-email user-read-private user-top-read, https://api.spotify.com/v1/me/top/tracks"
    })
    void needsOnlyAClientIdAndASecret(String profile, String authUrl, String appHost, String scope, String apiUrl) {
        String variable = profile.toUpperCase(Locale.ROOT);
        int port = FreePort.find();
        try (RunningApp app = RunningApp.start(
                "spring.profiles.active=" + profile,
                "server.port=" + port,
                variable + "_CLIENT_ID=the-id",
                variable + "_CLIENT_SECRET=the-secret")) {
            URI redirect = new PlainBrowser().redirectFrom(app.url("/api"));

            assertThat(redirect.toString()).startsWith(authUrl + "?");
            assertThat(Form.queryOf(redirect))
                    .containsEntry("client_id", "the-id")
                    .containsEntry("scope", scope)
                    .containsEntry("redirect_uri", "http://" + appHost + ":" + port + "/oauth/callback/" + profile);
            assertThat(app.environment().getProperty("sample.api." + profile)).startsWith(apiUrl);
        }
    }

    @Test
    void namesTheVariableThatIsMissing() {
        assertThatThrownBy(() -> RunningApp.start("spring.profiles.active=spotify", "SPOTIFY_CLIENT_ID=the-id")
                        .close())
                .rootCause()
                .hasMessageContaining("SPOTIFY_CLIENT_SECRET");
    }
}
