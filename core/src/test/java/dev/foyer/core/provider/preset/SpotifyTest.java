package dev.foyer.core.provider.preset;

import static dev.foyer.core.testing.ScriptedProvider.CLIENT_ID;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.Reply;
import dev.foyer.core.token.OAuthToken;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SpotifyTest extends PresetScenario {
    private static final String TOKEN = "https://accounts.spotify.com/api/token";
    private static final String ME = "https://api.spotify.com/v1/me";

    @BeforeEach
    void answerAsSpotify() {
        use("spotify", Map.of());
        serveTokens(TOKEN, """
                {"access_token":"BQ1","token_type":"Bearer","expires_in":3600,"refresh_token":"AQ1",
                 "scope":"user-read-email user-read-private"}""");
        serve(ME, """
                {"account_id":"k9Xw2","id":"sam","display_name":"Sam Example","email":"sam@example.test",
                 "images":[{"url":"https://i.scdn.co/image/1","height":300,"width":300}]}""");
    }

    @Test
    void signsInByAccountIdWithAnUnverifiedAddress() {
        assertUser(
                login(),
                person("k9Xw2", "Sam Example").email("sam@example.test", false).picture("https://i.scdn.co/image/1"));
        assertSentTo("https://accounts.spotify.com/authorize", "user-read-email user-read-private");
        assertCalls("POST " + TOKEN, "GET " + ME);
        assertSecretInHeader();
    }

    @Test
    void namesAPersonWithoutADisplayNameByTheirLogin() {
        serve(ME, """
                {"account_id":"k9Xw2","id":"sam","display_name":null,"images":[]}""");

        assertUser(login(), person("k9Xw2", "sam"));
    }

    @Test
    void neverIdentifiesAPersonByTheirLogin() {
        serve(ME, "{\"id\":\"sam\"}");

        assertThat(loginError()).isEqualTo("user_id_missing");
    }

    @Test
    void signsInAsAPublicClient() {
        site.client(client -> client.clientSecret(""));

        login();

        assertThat(tokenRequest().header("Authorization")).isNull();
        assertThat(tokenRequest().form()).containsEntry("client_id", CLIENT_ID).containsKey("code_verifier");
    }

    @Test
    void refusesAPersonWhoIsNotOnTheDevelopmentList() {
        at(ME).replyAlways(Reply.status(403).withBody("The user is not registered for this application."));

        assertThat(loginError()).isEqualTo("userinfo_failed");
    }

    @Test
    void keepsTheRefreshTokenIfNoNewOneComes() {
        OAuthToken first = login();
        serveTokens(TOKEN, """
                {"access_token":"BQ2","token_type":"Bearer","expires_in":3600}""");

        assertThat(refresh(first))
                .extracting(OAuthToken::accessToken, OAuthToken::refreshToken)
                .containsExactly("BQ2", "AQ1");
    }
}
