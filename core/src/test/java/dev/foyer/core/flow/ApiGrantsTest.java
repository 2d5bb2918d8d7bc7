package dev.foyer.core.flow;

import static dev.foyer.core.testing.Refusals.errorOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foyer.core.LoginScenario;
import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.provider.OAuthProvider;
import dev.foyer.core.provider.ScopeCheck;
import dev.foyer.core.provider.preset.Preset;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.testing.ScriptedProvider;
import dev.foyer.core.token.ApiToken;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.core.token.TokenTarget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiGrantsTest extends LoginScenario {
    private static final TokenTarget STOCK =
            TokenTarget.of("stock.read").withAudience("stock").withResource("https://stock.test");

    @TempDir
    Path folder;

    @Test
    void asksForTheAppsTokenWithOnlyItsOwnTarget() {
        app.settings.assurance(assurance -> assurance.resources(List.of("https://login.test")));

        ApiToken token = flow().appToken(TokenTarget.of("a, b"));

        assertThat(sent()).isEqualTo(Map.of("grant_type", "client_credentials", "scope", "a b"));
        assertThat(token.scopes()).containsExactlyInAnyOrder("a", "b");
        assertThat(token.toString()).doesNotContain(token.accessToken());
        assertThat(app.events).extracting(AuditEvent::type).containsExactly(AuditEvent.Type.API_TOKEN_ISSUED);
    }

    @Test
    void exchangesAPersonsToken() {
        OAuthToken person = app.login();

        assertThat(flow().exchange(person, STOCK).accessToken()).startsWith(ScriptedProvider.SUBJECT);
        assertThat(sent())
                .containsEntry("subject_token", person.accessToken())
                .containsEntry("subject_token_type", "urn:ietf:params:oauth:token-type:access_token")
                .containsEntry("audience", "stock")
                .containsEntry("resource", "https://stock.test");
    }

    @Test
    void getsBothOnAnExecutor() {
        OAuthToken person = app.login();

        assertThat(flow().appTokenAsync(STOCK, Runnable::run).join().accessToken())
                .startsWith("app.");
        assertThat(flow().exchangeAsync(person, STOCK, Runnable::run).join().accessToken())
                .startsWith(ScriptedProvider.SUBJECT);
    }

    @Test
    void exchangesInEntrasForm() {
        provider.tokenEndpoint()
                .replyNext(Reply.json(
                        200, Map.of("access_token", "new", "token_type", "Bearer", "scope", "api://stock/read")));
        OAuthProvider entra = Preset.named("microsoft")
                .builder("work", Map.of("issuer", provider.issuer()))
                .tokens(tokens -> tokens.scopeCheck(ScopeCheck.STRICT))
                .build();
        OAuthToken person = OAuthToken.builder(
                        "old", clock.instant(), OAuthUser.builder("work", "sam").build())
                .build();

        OAuthFlow.of(OAuthClient.builder(entra)
                        .clientId(ScriptedProvider.CLIENT_ID)
                        .clientSecret(ScriptedProvider.CLIENT_SECRET)
                        .build())
                .exchange(person, TokenTarget.of("api://stock/.default"));

        assertThat(sent())
                .isEqualTo(Map.of(
                        "grant_type",
                        "urn:ietf:params:oauth:grant-type:jwt-bearer",
                        "assertion",
                        "old",
                        "requested_token_use",
                        "on_behalf_of",
                        "scope",
                        "api://stock/.default"));
    }

    @ParameterizedTest
    @CsvSource({
        "400, invalid_scope, app_token_refused, token_exchange_refused",
        "400, invalid_grant, app_token_refused, token_exchange_refused",
        "401, invalid_client, invalid_client, invalid_client",
        "503, server_error, provider_unavailable, provider_unavailable"
    })
    void namesARefusal(int status, String error, String ofTheApp, String ofAnExchange) {
        OAuthToken person = app.login();
        provider.tokenEndpoint().replyAlways(Reply.error(status, error));

        assertThat(errorOf(() -> flow().appToken(STOCK)).code()).isEqualTo(ofTheApp);
        assertThat(errorOf(() -> flow().exchange(person, STOCK)).code()).isEqualTo(ofAnExchange);
        assertThat(app.events)
                .filteredOn(event -> event.type() == AuditEvent.Type.API_TOKEN_FAILED)
                .hasSize(2);
    }

    @Test
    void takesNoOtherKindOfTokenFromAnExchange() {
        OAuthToken person = app.login();
        provider.tokenReply(reply -> reply.put("issued_token_type", "urn:ietf:params:oauth:token-type:refresh_token"));

        assertThat(errorOf(() -> flow().exchange(person, STOCK)).code()).isEqualTo("token_type_not_allowed");
    }

    @Test
    void givesATokenWithoutALifetimeTheDefault() {
        app.settings.tokens(tokens -> tokens.defaultTokenLifetime(Duration.ofMinutes(7)));
        assertThat(flow().appToken(STOCK).expiresAt()).isEqualTo(clock.instant().plusSeconds(3600));
        provider.tokenReply(reply -> reply.remove("expires_in"));

        assertThat(flow().appToken(STOCK).expiresAt())
                .isEqualTo(app.login().expiresAt())
                .isEqualTo(clock.instant().plusSeconds(420));
    }

    @Test
    void needsOnlyATokenUrlWithoutALogin() {
        OAuthFlow flow = OAuthFlow.of(
                machine().clientSecret(ScriptedProvider.CLIENT_SECRET).build());

        assertThat(flow.appToken(STOCK).accessToken()).startsWith("app.");
        assertThat(errorOf(() -> flow.prepareLogin(BrowserToken.random())).code())
                .isEqualTo("provider_unknown");
    }

    /** As Kubernetes does it: the file is a link into a linked folder, and that link is swapped. */
    @Test
    void followsASecretFileWhoseLinkIsSwapped() throws IOException {
        mount("one", ScriptedProvider.CLIENT_SECRET + "\n");
        Path file = Files.createSymbolicLink(folder.resolve("secret"), Path.of("..data", "secret"));
        OAuthFlow flow = OAuthFlow.of(machine().clientSecretFile(file).build());
        flow.appToken(STOCK);

        provider.client(ScriptedProvider.CLIENT_ID, "the-next-secret");
        mount("two", "\uFEFFthe-next-secret\r\n");
        flow.appToken(STOCK);
        Files.delete(folder.resolve("..data"));

        assertThat(flow.appToken(STOCK).accessToken()).startsWith("app.");
    }

    @Test
    void sendsTheCurrentWorkloadIdentity() throws IOException {
        provider.tokenEndpoint().replyAlways(Reply.json(200, Map.of("access_token", "app")));
        Path file = Files.writeString(folder.resolve("token"), "first.jwt");
        OAuthFlow flow = OAuthFlow.of(machine().clientAssertionFile(file).build());
        Files.writeString(file, "second.jwt\n");

        flow.appToken(STOCK);

        assertThat(sent())
                .containsEntry("client_assertion", "second.jwt")
                .containsEntry("client_assertion_type", "urn:ietf:params:oauth:client-assertion-type:jwt-bearer")
                .doesNotContainKey("client_secret");
    }

    @Test
    void refusesAMissingFileAndTwoProofs() throws IOException {
        Path file = Files.writeString(folder.resolve("token"), "jwt");

        assertThatThrownBy(machine().clientSecretFile(Path.of("a-secret-by-mistake"))::build)
                .hasMessageContaining("client-secret-file is no file")
                .hasMessageNotContaining("by-mistake");
        assertThatThrownBy(machine().clientSecret("s").clientSecretFile(file)::build)
                .hasMessageContaining("beside client-secret");
        assertThatThrownBy(machine().clientSecret("s").clientAssertionFile(file)::build)
                .hasMessageContaining("beside another proof");
    }

    private void mount(String version, String secret) throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve(version)).resolve("secret"), secret);
        Files.move(
                Files.createSymbolicLink(folder.resolve("..data_tmp"), Path.of(version)),
                folder.resolve("..data"),
                StandardCopyOption.ATOMIC_MOVE);
    }

    private OAuthClient.Builder machine() {
        return OAuthClient.builder(OAuthProvider.builder("work")
                        .login(false)
                        .endpoints(urls ->
                                urls.tokenUrl(provider.tokenEndpoint().url().toString()))
                        .build())
                .clientId(ScriptedProvider.CLIENT_ID);
    }

    private OAuthFlow flow() {
        return app.started().flow("work");
    }

    private Map<String, String> sent() {
        return provider.tokenEndpoint().lastRequest().form();
    }
}
