package dev.foyer.core.client;

import static dev.foyer.core.testing.Refusals.errorOf;
import static dev.foyer.core.testing.Refusals.problemsOf;
import static dev.foyer.core.testing.ScriptedProvider.CLIENT_ID;
import static dev.foyer.core.testing.ScriptedProvider.CLIENT_SECRET;
import static dev.foyer.core.testing.ScriptedProvider.SUBJECT;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jwt.SignedJWT;
import dev.foyer.core.LoginScenario;
import dev.foyer.core.provider.SecurityProfile;
import dev.foyer.core.testing.Endpoint;
import dev.foyer.core.testing.Form;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.testing.SigningKey;
import java.net.URI;
import java.security.NoSuchAlgorithmException;
import java.text.ParseException;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** FAPI 2.0 Security Profile, sections 5.3.3 and 5.4.1, at a provider whose metadata demands none of it. */
class Fapi2Test extends LoginScenario {

    private final Endpoint par = provider.endpoint("/pushed");

    @BeforeEach
    void useTheProfile() {
        par.replyAlways(Reply.json(201, Map.of("request_uri", "urn:example:pushed", "expires_in", 60)));
        provider.discovery(metadata -> {
            metadata.put("pushed_authorization_request_endpoint", par.url().toString());
            metadata.remove("authorization_response_iss_parameter_supported");
            metadata.remove("token_endpoint_auth_methods_supported");
            metadata.remove("userinfo_endpoint");
        });
        provider.publicClient(CLIENT_ID);
        provider.useKey(SigningKey.of(JWSAlgorithm.ES256));
        provider.tokenReply(reply -> reply.put("token_type", "DPoP"));
        app.settings.profile(SecurityProfile.FAPI2);
        useKey("secp256r1");
    }

    @Test
    void pushesARequestWithPkceAndSendsTheBrowserWithNothingElse() {
        URI url = app.flow().prepareLogin(app.browser);

        assertThat(Form.queryOf(url)).isEqualTo(Map.of("client_id", CLIENT_ID, "request_uri", "urn:example:pushed"));
        assertThat(par.lastRequest().form())
                .containsEntry("response_type", "code")
                .containsEntry("code_challenge_method", "S256")
                .containsKeys("code_challenge", "redirect_uri")
                .doesNotContainKey("client_secret");
        assertThat(par.lastRequest().form().get("nonce")).hasSizeBetween(22, 64);
    }

    @ParameterizedTest
    @CsvSource({"RSA, PS256", "secp256r1, ES256", "Ed25519, EdDSA"})
    void signsItsAssertionWithAnAllowedAlgorithmForTheIssuerAsAString(String kind, String algorithm)
            throws ParseException {
        useKey(kind);

        app.flow().prepareLogin(app.browser);

        SignedJWT assertion = SignedJWT.parse(par.lastRequest().form().get("client_assertion"));
        assertThat(assertion.getHeader().getAlgorithm().getName()).isEqualTo(algorithm);
        assertThat(assertion.getPayload().toJSONObject()).containsEntry("aud", provider.issuer());
    }

    @Test
    void signsInWithATokenThatIsBoundByDpop() {
        assertThat(app.finish(approve()).user().id()).isEqualTo(SUBJECT);
        assertThat(provider.tokenEndpoint().lastRequest().header("DPoP")).isNotBlank();
    }

    @Test
    void leavesTheBindingToAClientCertificateIfThereIsOne() throws NoSuchAlgorithmException {
        SSLContext context = SSLContext.getDefault();
        app.settings.assurance(assurance -> assurance.clientCertificate(context));

        assertThat(app.settings.build().internal().assurance().dpop()).isFalse();
    }

    @Test
    void refusesABearerToken() {
        provider.tokenReply(reply -> reply.put("token_type", "Bearer"));

        assertThat(app.callbackError(approve()).code()).isEqualTo("dpop_downgrade");
    }

    @Test
    void refusesACallbackWithoutIssThoughTheMetadataPromisesNone() {
        provider.callback(callback -> callback.remove("iss"));

        assertThat(app.callbackError(approve()).code()).isEqualTo("callback_issuer_missing");
        assertThat(provider.tokenEndpoint().requests()).isEmpty();
    }

    @Test
    void neverFallsBackToARequestThroughTheBrowser() {
        par.replyAlways(Reply.error(400, "invalid_request"));

        assertThat(errorOf(() -> app.flow().prepareLogin(app.browser)).code()).isEqualTo("par_refused");
    }

    @Test
    void refusesAnIdTokenSignedWithRs256() {
        assertRefusesIdTokensOf(SigningKey.of(JWSAlgorithm.RS256));
    }

    @Test
    void refusesAnIdTokenSignedWithTheSecretEvenWithAllowHs() {
        app.settings.tokens(tokens -> tokens.allowHs(true));

        assertRefusesIdTokensOf(SigningKey.hmac(JWSAlgorithm.HS256, CLIENT_SECRET));
    }

    @Test
    void refusesAnIdTokenSignedWithEdDsaOnEd448() {
        assertRefusesIdTokensOf(SigningKey.edwards(JWSAlgorithm.EdDSA, Curve.Ed448));
    }

    @ParameterizedTest
    @ValueSource(strings = {"secp384r1", "Ed448"})
    void refusesAClientKeyOfAnotherKind(String kind) {
        useKey(kind);

        assertThat(problemsOf(app::started).get("foyer.providers.work.private-key"))
                .contains("fapi2");
    }

    @Test
    void refusesToSignWithRs256() {
        useKey("RSA");
        app.client(client -> client.assertionAlg("RS256"));

        assertThat(problemsOf(app::started).get("foyer.providers.work.assertion-alg"))
                .contains("PS256");
    }

    private void assertRefusesIdTokensOf(SigningKey key) {
        provider.publish(provider.signingKey(), key);
        provider.signWith(key);

        assertThat(app.callbackError(approve()).code()).isEqualTo("id_token_algorithm_not_allowed");
    }

    private void useKey(String kind) {
        app.client(client -> client.privateKey(ClientKeys.text(ClientKeys.of(kind), "PKCS8")));
    }

    private Map<String, String> approve() {
        app.flow().prepareLogin(app.browser);
        return provider.authorize(URI.create(provider.authorizationEndpoint().url() + "?"
                + Form.encode(par.lastRequest().form())));
    }
}
