package dev.foyer.core.audit;

import static dev.foyer.core.TestApp.KEY;
import static dev.foyer.core.testing.Refusals.exceptionOf;
import static dev.foyer.core.testing.ScriptedProvider.CLIENT_ID;
import static dev.foyer.core.testing.ScriptedProvider.SUBJECT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.LoginScenario;
import dev.foyer.core.OAuthError;
import dev.foyer.core.OAuthException;
import dev.foyer.core.TestApp;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.provider.TokenAuthStyle;
import dev.foyer.core.testing.CapturedLog;
import dev.foyer.core.testing.RecordedRequest;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.testing.ScriptedProvider;
import dev.foyer.core.token.OAuthToken;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Looks for every secret of a login in everything that an app is likely to write down. */
class SecrecyTest extends LoginScenario {
    private static final String SHORT_SECRET = "s3cr/t+";

    @AutoClose
    private final CapturedLog log = new CapturedLog();

    private Map<String, String> callback;

    @BeforeEach
    void useASecretThatDoesNotLookLikeOne() {
        provider.client(CLIENT_ID, SHORT_SECRET);
        app.client(client -> client.clientSecret(SHORT_SECRET));
        app.engine.auditListener(AuditListener.logging());
    }

    @Test
    void aLoginLeavesNoSecretInEventsLogsOrPrintedObjects() {
        callback = app.approve();
        OAuthToken token = app.finish(callback);
        OAuthClient client = app.flow().client();

        assertNoSecretIn(List.of(
                        token,
                        token.user(),
                        client,
                        client.internal(),
                        client.provider(),
                        client.provider().internal(),
                        app.browser,
                        TestApp.callbackOf(callback))
                .toString());
    }

    @ParameterizedTest
    @MethodSource
    void aFailureLeavesNoSecretAnywhere(String code, Consumer<ScriptedProvider> fault) {
        fault.accept(provider);

        assertFailsDiscreetly(code);
    }

    static Stream<Arguments> aFailureLeavesNoSecretAnywhere() {
        return Stream.of(
                fault(
                        "token_reply_invalid",
                        broken -> broken.tokenEndpoint().alterReplies(reply -> reply.withBody(reply.body() + "}"))),
                fault(
                        "token_reply_invalid",
                        broken -> broken.tokenReply(
                                reply -> reply.put("access_token", reply.get("access_token") + "\nmore"))),
                fault(
                        "token_expiry_invalid",
                        broken -> broken.tokenReply(reply -> reply.put("expires_in", reply.get("refresh_token")))),
                fault(
                        "token_type_not_allowed",
                        broken -> broken.tokenReply(
                                reply -> reply.put("token_type", "Bearer " + reply.get("access_token")))),
                fault(
                        "id_token_malformed",
                        broken -> broken.tokenReply(reply -> reply.put("id_token", reply.get("id_token") + ".more"))),
                fault("id_token_expired", broken -> broken.idToken(claims -> claims.claim("exp", 1))),
                fault(
                        "userinfo_subject_mismatch",
                        broken -> broken.userinfo(claims -> claims.put("sub", "someone-else"))),
                fault(
                        "userinfo_failed",
                        broken -> broken.userinfoEndpoint()
                                .replyWith(request -> Reply.error(401, request.header("Authorization")))));
    }

    @ParameterizedTest
    @CsvSource({"HEADER, error", "HEADER, error_description", "BODY, error", "BODY, error_description"})
    void aProviderThatEchoesTheRequestGetsNoSecretIntoAMessage(TokenAuthStyle style, String member) {
        app.settings.requests(requests -> requests.tokenAuthStyle(style));
        provider.tokenEndpoint().replyWith(request -> {
            Map<String, String> error = new HashMap<>(Map.of("error", "invalid_request"));
            error.put(member, SHORT_SECRET + " " + credentialsOf(request) + " " + request.body());
            return Reply.json(400, error);
        });

        assertFailsDiscreetly("token_error");
    }

    @Test
    void aShortExtraParameterDoesNotKeepALongerSecretFromBeingBlanked() {
        app.settings.requests(requests -> requests.extraTokenParam("version", "2"));
        provider.callback(parameters -> parameters.put("code", "first2second"));
        provider.tokenEndpoint()
                .replyWith(request -> Reply.json(
                        400,
                        Map.of(
                                "error",
                                "invalid_grant",
                                "error_description",
                                request.form().get("code"))));

        OAuthError error = app.loginError();

        assertThat(error.code()).isEqualTo("invalid_grant");
        assertThat(error.description()).doesNotContain("first", "second");
    }

    @Test
    void aProvidersTextCannotBeginALogLine() {
        provider.deny("bad\r\nLOGIN_SUCCEEDED");
        provider.callback(parameters -> parameters.put("error_description", "worse\nLOGIN_SUCCEEDED"));

        OAuthException failure = exceptionOf(app::login);

        assertThat(failure.error().code()).isEqualTo("authorization_error");
        assertThat(failure.getMessage() + log.lines()).contains("worse").doesNotContain("\n", "\r");
    }

    private void assertFailsDiscreetly(String code) {
        callback = app.approve();
        OAuthException failure = exceptionOf(() -> app.finish(callback));
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));

        assertThat(failure.error().code()).isEqualTo(code);
        assertNoSecretIn(trace + " " + failure.error());
    }

    private void assertNoSecretIn(String printed) {
        RecordedRequest exchange = provider.tokenEndpoint().lastRequest();
        List<String> secrets = new ArrayList<>(provider.issuedTokens());
        secrets.addAll(List.of(
                "s3cr",
                credentialsOf(exchange),
                KEY,
                SUBJECT,
                "sam@example.test",
                app.browser.value(),
                callback.get("state"),
                callback.get("code"),
                exchange.form().get("code_verifier"),
                provider.authorizationEndpoint().lastRequest().query().get("nonce")));

        assertThat(printed + app.events + log.text())
                .contains("CALLBACK_VALIDATED")
                .doesNotContain(secrets);
    }

    private static String credentialsOf(RecordedRequest request) {
        return Objects.requireNonNullElse(request.header("Authorization"), SHORT_SECRET)
                .replace("Basic ", "");
    }

    private static Arguments fault(String code, Consumer<ScriptedProvider> fault) {
        return Arguments.argumentSet(code, code, fault);
    }
}
