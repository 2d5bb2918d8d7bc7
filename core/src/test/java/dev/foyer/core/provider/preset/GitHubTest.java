package dev.foyer.core.provider.preset;

import static dev.foyer.core.testing.Refusals.errorOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.OAuthError;
import dev.foyer.core.provider.TokenAuthStyle;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GitHubTest extends PresetScenario {
    private static final String TOKEN = "https://github.com/login/oauth/access_token";
    private static final String USER = "https://api.github.com/user";
    private static final String EMAILS = USER + "/emails";
    private static final String AVATAR = "https://avatars.githubusercontent.com/u/42?v=4";

    @BeforeEach
    void answerAsGitHub() {
        use("github", Map.of());
        answerAt("https://github.com", "https://api.github.com");
    }

    @Test
    void signsInWithThePrimaryVerifiedAddress() {
        OAuthToken token = login();

        assertUser(token, sam().email("sam@example.test", true));
        assertThat(token.scopes()).containsExactly("read:user", "user:email");
        assertThat(token.expiresAt()).isNull();
        assertSentTo("https://github.com/login/oauth/authorize", "read:user user:email");
        assertCalls("POST " + TOKEN, "GET " + USER, "GET " + EMAILS);
        assertSecretInBody();
        assertThat(tokenRequest().header("Accept")).isEqualTo("application/json");
        assertThat(at(EMAILS).lastRequest().header("Authorization")).isEqualTo("Bearer gho_1");
        assertThat(at(USER).lastRequest().header("User-Agent")).startsWith("Foyer");
    }

    @ParameterizedTest
    @CsvSource({
        "git.example.test, https://git.example.test, https://git.example.test/api/v3",
        "Acme.ghe.com, https://acme.ghe.com, https://api.acme.ghe.com",
        "https://GitHub.com/, https://github.com, https://api.github.com"
    })
    void findsTheApiThatBelongsToTheBaseUrl(String typed, String host, String api) {
        use("github", Map.of("base-url", typed));
        answerAt(host, api);

        assertUser(login(), sam().email("sam@example.test", true));
        assertSentTo(host + "/login/oauth/authorize", "read:user user:email");
        assertCalls(
                "POST " + host + "/login/oauth/access_token", "GET " + api + "/user", "GET " + api + "/user/emails");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            200 | []
            200 | [{"email":"sam@example.test","primary":true,"verified":false}]
            200 | [{"email":"old@example.test","primary":false,"verified":true}]
            403 | {"message":"Resource not accessible by integration"}
            404 | {"message":"Not Found"}
            """)
    void signsInWithoutAnAddressIfNoPrimaryOneIsVerified(int status, String addresses) {
        at(EMAILS).replyAlways(Reply.json(status, addresses));

        assertUser(login(), sam());
    }

    @Test
    void doesNotCountThePublicAddressAsVerified() {
        serve(USER, """
                {"id":42,"login":"sam","name":"Sam Example","email":"public@example.test"}""");
        serve(EMAILS, "[]");

        assertUser(login(), person("42", "Sam Example").email("public@example.test", false));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            403 | {"message":"Resource not accessible by integration"}              | true
            200 | [{"email":"other@example.test","primary":true,"verified":false}]   | true
            200 | [{"email":"Public@example.test","primary":false,"verified":false}] | false
            """)
    void trustsThePublicAddressUnlessItIsListedAsUnverified(int status, String addresses, boolean verified) {
        site.settings.claims(claims -> claims.trustEmail(true));
        serve(USER, """
                {"id":42,"login":"sam","name":"Sam Example","email":"public@example.test"}""");
        at(EMAILS).replyAlways(Reply.json(status, addresses));

        assertUser(login(), person("42", "Sam Example").email("public@example.test", verified));
    }

    @Test
    void readsAFormEncodedReply() {
        at(TOKEN)
                .replyAlways(Reply.status(200)
                        .withHeader("Content-Type", "application/x-www-form-urlencoded")
                        .withBody("access_token=gho_2&scope=read%3Auser%2Cuser%3Aemail&token_type=bearer"));

        OAuthToken token = login();

        assertThat(token.accessToken()).isEqualTo("gho_2");
        assertThat(token.scopes()).containsExactly("read:user", "user:email");
    }

    @Test
    void takesAReplyWithoutScopeAsGrantingWhatWasAsked() {
        serveTokens(TOKEN, """
                {"access_token":"gho_1","token_type":"bearer"}""");

        assertThat(login().scopes()).containsExactly("read:user", "user:email");
    }

    @ParameterizedTest
    @CsvSource({
        "bad_verification_code, invalid_grant",
        "incorrect_client_credentials, invalid_client",
        "redirect_uri_mismatch, token_error",
        "unverified_user_email, token_error"
    })
    void reportsAnErrorThatComesWithStatus200(String theirs, String code) {
        at(TOKEN).replyAlways(Reply.error(200, theirs));

        OAuthError error = errorOf(this::login);

        assertThat(error.code()).isEqualTo(code);
        assertThat(error.description()).contains(theirs);
    }

    @Test
    void signsInWhenTheCallbackNamesNoIssuer() {
        callback.remove("iss");

        assertThat(login().user().id()).isEqualTo("42");
    }

    @Test
    void refusesACallbackFromAnotherIssuer() {
        callback.put("iss", "https://git.example.test/login/oauth");

        assertThat(loginError()).isEqualTo("callback_issuer_mismatch");
    }

    @Test
    void rotatesTheTokensOfAGitHubApp() {
        serveAppTokens(1);
        OAuthToken first = login();
        serveAppTokens(2);

        OAuthToken second = refresh(first);

        assertThat(tokenRequest().form()).containsEntry("refresh_token", "ghr_1");
        assertThat(second.refreshToken()).isEqualTo("ghr_2");
        assertThat(second.expiresAt()).isEqualTo(clock.instant().plusSeconds(28800));
        assertUser(second, sam().email("sam@example.test", true));
    }

    @Test
    void takesABadRefreshTokenAsAnEndedGrant() {
        serveAppTokens(1);
        OAuthToken token = login();
        at(TOKEN).replyAlways(Reply.error(200, "bad_refresh_token"));

        assertThat(refreshError(token)).isEqualTo("invalid_grant");
    }

    @Test
    void givesWayToTheAppsOwnSettings() {
        site.settings
                .requests(requests -> requests.tokenAuthStyle(TokenAuthStyle.HEADER))
                .claims(claims -> claims.id("login"));
        site.client(client -> client.scopes(List.of("read:user")));

        assertThat(login().user().id()).isEqualTo("sam");
        assertThat(asked()).containsEntry("scope", "read:user");
        assertSecretInHeader();
    }

    private void answerAt(String host, String api) {
        callback.put("iss", host + "/login/oauth");
        serveTokens(host + "/login/oauth/access_token", """
                {"access_token":"gho_1","scope":"read:user,user:email","token_type":"bearer"}""");
        serve(api + "/user", """
                {"id":42,"login":"sam","name":null,"email":null,"avatar_url":"%s"}""".formatted(AVATAR));
        serve(api + "/user/emails", """
                [{"email":"old@example.test","primary":false,"verified":true,"visibility":null},
                 {"email":"sam@example.test","primary":true,"verified":true,"visibility":"private"}]""");
    }

    private void serveAppTokens(int generation) {
        serveTokens(TOKEN, """
                {"access_token":"ghu_%1$d","expires_in":28800,"refresh_token":"ghr_%1$d",
                 "refresh_token_expires_in":15897600,"scope":"","token_type":"bearer"}""".formatted(generation));
    }

    private static OAuthUser.Builder sam() {
        return person("42", "sam").picture(AVATAR);
    }
}
