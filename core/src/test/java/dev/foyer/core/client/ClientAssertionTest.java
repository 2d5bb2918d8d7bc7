package dev.foyer.core.client;

import static dev.foyer.core.testing.ScriptedProvider.CLIENT_ID;
import static dev.foyer.core.testing.ScriptedProvider.CLIENT_SECRET;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jwt.SignedJWT;
import dev.foyer.core.LoginScenario;
import dev.foyer.core.provider.AssertionAudience;
import dev.foyer.core.provider.TokenAuthStyle;
import dev.foyer.core.testing.Endpoint;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.token.Introspection;
import dev.foyer.core.token.OAuthToken;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ClientAssertionTest extends LoginScenario {
    private final List<Endpoint> endpoints =
            List.of(provider.tokenEndpoint(), provider.introspectionEndpoint(), provider.revocationEndpoint());

    @ParameterizedTest
    @CsvSource({
        "RSA, , RS256",
        "RSA, RS384, RS384",
        "RSA, rs512, RS512",
        "RSA, PS256, PS256",
        "RSA, PS384, PS384",
        "RSA, PS512, PS512",
        "RSASSA-PSS, , PS256",
        "secp256r1, , ES256",
        "secp384r1, , ES384",
        "secp521r1, , ES512",
        "Ed25519, , EdDSA",
        "Ed25519, Ed25519, Ed25519",
        "Ed448, , EdDSA",
        "Ed448, Ed448, Ed448"
    })
    void provesItselfWithItsKeyAtEveryEndpoint(String kind, String setting, String algorithm) throws ParseException {
        useKey(ClientKeys.text(ClientKeys.of(kind), "PKCS8"));
        demand(AssertionSignatures.byKey(algorithm, ClientKeys.of(kind).getPublic()));

        assertAcceptedEverywhere(setting, algorithm);
    }

    @ParameterizedTest
    @CsvSource({", HS256", "HS384, HS384", "HS512, HS512"})
    void provesItselfWithItsSecretAtEveryEndpoint(String setting, String algorithm) throws ParseException {
        useSecret();

        demand(AssertionSignatures.bySecret(algorithm, CLIENT_SECRET));

        assertAcceptedEverywhere(setting, algorithm);
    }

    @Test
    void isRefusedWithAKeyThatTheProviderDoesNotKnow() {
        useKey(ClientKeys.text(ClientKeys.generate("secp256r1"), "PKCS8"));
        demand(AssertionSignatures.byKey("ES256", ClientKeys.of("secp256r1").getPublic()));

        assertRefused("invalid_client");
    }

    @Test
    void namesTheTokenEndpointAsTheAudienceOnlyThere() throws ParseException {
        useSecret();

        visitEveryEndpoint();

        assertThat(audiences())
                .containsExactly(provider.tokenEndpoint().url().toString(), provider.issuer(), provider.issuer());
    }

    @ParameterizedTest
    @EnumSource
    void namesTheAudienceThatTheAppChooses(AssertionAudience audience) throws ParseException {
        useSecret();
        app.settings.requests(requests -> requests.assertionAudience(audience));

        visitEveryEndpoint();

        assertThat(audiences())
                .isEqualTo(endpoints.stream()
                        .map(endpoint -> audience == AssertionAudience.ISSUER
                                ? provider.issuer()
                                : endpoint.url().toString())
                        .toList());
    }

    @Test
    void makesANewAssertionForEachAttempt() {
        useSecret();
        provider.introspectionEndpoint().replyNext(Reply.status(503));

        app.flow().introspect(app.login());

        assertThat(provider.introspectionEndpoint().requests())
                .map(request -> request.form().get("client_assertion"))
                .hasSize(2)
                .doesNotHaveDuplicates();
    }

    @Test
    void namesItsKeyAsTheAppSays() throws ParseException {
        useKey(ClientKeys.text(ClientKeys.of("Ed25519"), "PKCS8"));
        app.client(client -> client.privateKeyKid("autumn"));

        assertSignsIn();

        assertThat(assertionAt(provider.tokenEndpoint()).getHeader().getKeyID()).isEqualTo("autumn");
    }

    @Test
    void namesTheCertificateThatCameWithTheKey(@TempDir Path folder) throws Exception {
        KeyStore store = certifiedKey(folder.resolve("client.p12"));
        byte[] certificate = store.getCertificate("mykey").getEncoded();
        useKey("Bag Attributes\n" + ClientKeys.pem("CERTIFICATE", certificate)
                + ClientKeys.pem(
                        "PRIVATE KEY",
                        store.getKey("mykey", "password".toCharArray()).getEncoded()));
        demand(AssertionSignatures.byKey("ES256", store.getCertificate("mykey").getPublicKey()));

        assertSignsIn();

        assertThat(assertionAt(provider.tokenEndpoint()).getHeader().toJSONObject())
                .containsEntry(
                        "x5t",
                        Base64URL.encode(MessageDigest.getInstance("SHA-1").digest(certificate))
                                .toString())
                .containsEntry(
                        "x5t#S256",
                        Base64URL.encode(MessageDigest.getInstance("SHA-256").digest(certificate))
                                .toString());
    }

    private static KeyStore certifiedKey(Path file) throws Exception {
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-groupname",
                        "secp256r1",
                        "-dname",
                        "CN=shop",
                        "-storepass",
                        "password",
                        "-keystore",
                        file.toString())
                .start();
        assertThat(keytool.waitFor()).isZero();
        return KeyStore.getInstance(file.toFile(), "password".toCharArray());
    }

    private void useKey(String key) {
        use(TokenAuthStyle.PRIVATE_KEY_JWT);
        app.client(client -> client.privateKey(key));
    }

    private void useSecret() {
        use(TokenAuthStyle.CLIENT_SECRET_JWT);
    }

    private void use(TokenAuthStyle style) {
        app.settings.requests(requests -> requests.tokenAuthStyle(style));
        // The provider then refuses the secret itself, in the header and in the body.
        provider.publicClient(CLIENT_ID);
    }

    private void demand(Predicate<String> signature) {
        endpoints.forEach(endpoint -> endpoint.alterReplies(
                reply -> signature.test(endpoint.lastRequest().form().get("client_assertion"))
                        ? reply
                        : Reply.error(401, "invalid_client")));
    }

    private void visitEveryEndpoint() {
        OAuthToken token = app.flow().refresh(app.login());
        assertThat(app.flow().introspect(token).active()).isEqualTo(Introspection.Active.YES);
        assertThat(app.flow().revoke(token)).isTrue();
    }

    private void assertAcceptedEverywhere(String setting, String algorithm) throws ParseException {
        if (setting != null) {
            app.client(client -> client.assertionAlg(setting));
        }
        visitEveryEndpoint();
        List<String> ids = new ArrayList<>();
        for (Endpoint endpoint : endpoints) {
            SignedJWT assertion = assertionAt(endpoint);
            assertThat(endpoint.lastRequest().form())
                    .containsEntry("client_assertion_type", "urn:ietf:params:oauth:client-assertion-type:jwt-bearer");
            assertThat(assertion.getHeader().getAlgorithm().getName()).isEqualTo(algorithm);
            assertThat(assertion.getPayload().toJSONObject())
                    .containsAllEntriesOf(
                            Map.of("iss", CLIENT_ID, "sub", CLIENT_ID, "iat", inSeconds(0), "exp", inSeconds(120)));
            ids.add(assertion.getJWTClaimsSet().getJWTID());
        }
        assertThat(ids).doesNotHaveDuplicates().doesNotContainNull();
    }

    private List<String> audiences() throws ParseException {
        List<String> audiences = new ArrayList<>();
        for (Endpoint endpoint : endpoints) {
            audiences.addAll(assertionAt(endpoint).getJWTClaimsSet().getAudience());
        }
        return audiences;
    }

    private static SignedJWT assertionAt(Endpoint endpoint) throws ParseException {
        return SignedJWT.parse(endpoint.lastRequest().form().get("client_assertion"));
    }
}
