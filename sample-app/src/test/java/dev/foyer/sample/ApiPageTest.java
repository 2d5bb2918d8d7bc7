package dev.foyer.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.foyer.core.testing.Endpoint;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.testing.ScriptedProvider;
import dev.foyer.sample.testing.PlainBrowser;
import dev.foyer.sample.testing.RunningApp;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The API page, with one loopback server in the place of each provider and its API. */
class ApiPageTest {
    @AutoClose
    private static ScriptedProvider provider;

    @AutoClose
    private static RunningApp app;

    private final PlainBrowser browser = new PlainBrowser();

    @BeforeAll
    static void startApp() {
        provider = new ScriptedProvider();
        provider.signsIn("ada", Map.of("id", 4711, "account_id", "k9", "name", "Ada"));
        provider.route("/user", provider.userinfoEndpoint());
        provider.endpoint("/user/emails").replyAlways(Reply.json(200, "[]"));
        List<String> settings = new ArrayList<>();
        for (String id : List.of("github", "spotify", "other")) {
            Stream.of(
                            "client-id=" + ScriptedProvider.CLIENT_ID,
                            "client-secret=" + ScriptedProvider.CLIENT_SECRET,
                            "auth-url=" + provider.authorizationEndpoint().url(),
                            "token-url=" + provider.tokenEndpoint().url(),
                            "userinfo-url=" + provider.origin() + "/user")
                    .forEach(setting -> settings.add("foyer.providers." + id + "." + setting));
        }
        provider.callback(parameters -> parameters.remove("iss"));
        settings.add("foyer.hosts.allowed=127.0.0.1,localhost");
        settings.add("sample.api.github=" + api("github").url());
        settings.add("sample.api.spotify=" + api("spotify").url());
        app = RunningApp.start(settings);
    }

    @Test
    void listsRepositoriesWithThePersonsTokenAndKeepsThemText() {
        HttpResponse<String> page = visit("github", Reply.json(200, """
                [{"id": 1, "full_name": "ada/engine", "description": "<b>Analytical</b>", "language": "Java"},
                 {"id": 2, "full_name": "ada/notes", "description": null, "language": null}]"""));

        assertThat(page.body())
                .containsSubsequence("Your repositories", "ada/engine", "&lt;b&gt;Analytical", "Java", "ada/notes")
                .doesNotContain("null");
        assertThat(api("github").lastRequest().header("Authorization"))
                .startsWith("Bearer ")
                .isEqualTo(provider.userinfoEndpoint().lastRequest().header("Authorization"));
    }

    @Test
    void listsTopTracks() {
        HttpResponse<String> page = visit("spotify", Reply.json(200, """
                {"total": 1, "next": null, "items": [
                  {"name": "Doorway", "album": {"name": "Halls"}, "artists": [{"name": "Latch"}, {"name": "Key"}]}]}"""));

        assertThat(page.body()).containsSubsequence("Your top tracks", "Doorway", "Latch, Key", "Halls");
    }

    @Test
    void saysSoWhenThereIsNothingToList() {
        assertThat(visit("spotify", Reply.json(200, "{\"items\": []}")).body()).contains("Nothing yet.");
    }

    @Test
    void namesTheSettingForAProviderWithoutAnApi() {
        assertThat(signInAtTheApiPage("other").body()).contains("sample.api.other");
    }

    @ParameterizedTest
    @MethodSource("failures")
    void explainsAFailedCallAndKeepsTheSession(Reply reply, String explanation) {
        HttpResponse<String> page = visit("github", reply);

        assertThat(page.statusCode()).isEqualTo(502);
        assertThat(page.body()).contains(explanation, "Try again", "Sign out").doesNotContain("internal-detail");
    }

    static Stream<Arguments> failures() {
        return Stream.of(
                argumentSet("401", Reply.error(401, "internal-detail"), "no longer accepts your token"),
                argumentSet("403", Reply.error(403, "internal-detail"), "do not allow this call"),
                argumentSet("429", Reply.error(429, "internal-detail"), "too many calls"),
                argumentSet("503", Reply.error(503, "internal-detail"), "status 503"),
                argumentSet("no body", Reply.status(204), "was empty"),
                argumentSet("HTML", Reply.html("internal-detail"), "could not be read"),
                argumentSet("broken JSON", Reply.json(200, "[internal-detail"), "could not be read"),
                argumentSet("no answer", Reply.hangUp(), "could not be reached"));
    }

    private HttpResponse<String> visit(String providerId, Reply apiReply) {
        api(providerId).replyAlways(apiReply);
        return signInAtTheApiPage(providerId);
    }

    private HttpResponse<String> signInAtTheApiPage(String providerId) {
        return browser.open(app.url("/oauth/login/" + providerId + "?return_to=/api"));
    }

    private static Endpoint api(String providerId) {
        return provider.endpoint("/api/" + providerId);
    }
}
