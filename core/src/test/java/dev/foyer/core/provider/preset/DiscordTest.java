package dev.foyer.core.provider.preset;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.token.OAuthToken;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiscordTest extends PresetScenario {
    private static final String TOKEN = "https://discord.com/api/oauth2/token";
    private static final String ME = "https://discord.com/api/users/@me";
    private static final String ID = "80351110000000000";

    @BeforeEach
    void answerAsDiscord() {
        use("discord", Map.of());
        serveTokens(TOKEN, """
                {"token_type":"Bearer","access_token":"a1","expires_in":604800,"refresh_token":"r1","scope":"email identify"}""");
        serve(ME, """
                {"id":"%s","username":"sam","global_name":"Sam Example","avatar":"a1b2","email":"sam@example.test","verified":true}""".formatted(ID));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "https://discord.com"})
    void signsInWithOrWithoutAnIssuerInTheCallback(String issuer) {
        callback.put("iss", issuer);

        assertUser(
                login(),
                person(ID, "Sam Example")
                        .email("sam@example.test", true)
                        .picture("https://cdn.discordapp.com/avatars/" + ID + "/a1b2.png"));
        assertSentTo("https://discord.com/oauth2/authorize", "identify email");
        assertCalls("POST " + TOKEN, "GET " + ME);
        assertSecretInHeader();
    }

    @Test
    void signsInAPersonWithABareProfile() {
        serve(ME, """
                {"id":"%s","username":"sam","global_name":null,"avatar":null,"email":null,"verified":false}""".formatted(ID));

        assertUser(login(), person(ID, "sam"));
    }

    @Test
    void doesNotTrustAnUnverifiedAddress() {
        serve(ME, """
                {"id":"%s","username":"sam","email":"sam@example.test","verified":false}""".formatted(ID));

        assertUser(login(), person(ID, "sam").email("sam@example.test", false));
    }

    @Test
    void namesItselfAsDiscordDemandsInEveryCall() {
        serve(TOKEN + "/revoke", "{}");
        OAuthToken token = refresh(login());

        assertThat(site.flow().revoke(token)).isTrue();
        assertThat(List.of(TOKEN, ME, TOKEN + "/revoke"))
                .allSatisfy(url -> assertThat(at(url).lastRequest().header("User-Agent"))
                        .matches("DiscordBot \\(\\w+:\\S+, [\\d.]+\\)"));
    }
}
