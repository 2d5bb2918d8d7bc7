package dev.foyer.core.client;

import static dev.foyer.core.testing.Refusals.problemsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.RSAKey;
import dev.foyer.core.provider.OAuthProvider;
import dev.foyer.core.provider.TokenAuthStyle;
import java.security.KeyPair;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PrivateKeyTest {
    private static final String SETTINGS = "foyer.providers.work.";

    @ParameterizedTest
    @CsvSource({
        "RSA, PKCS8",
        "RSA, PKCS1",
        "RSA, JWK",
        "RSASSA-PSS, PKCS8",
        "secp256r1, PKCS8",
        "secp384r1, PKCS8",
        "secp521r1, PKCS8",
        "secp256r1, SEC1",
        "secp384r1, SEC1",
        "secp521r1, SEC1",
        "secp256r1, JWK",
        "Ed25519, PKCS8",
        "Ed25519, JWK",
        "Ed448, PKCS8",
        "Ed448, JWK"
    })
    void findsThePublicHalfOfAKeyInEachForm(String kind, String form) throws JOSEException {
        assertReads(ClientKeys.text(ClientKeys.of(kind), form), ClientKeys.of(kind));
    }

    @ParameterizedTest
    @MethodSource
    void readsAKeyAsEditorsAndShellsLeaveIt(String form, UnaryOperator<String> change) throws JOSEException {
        assertReads(change.apply(ClientKeys.text(ClientKeys.of("RSA"), form)), ClientKeys.of("RSA"));
    }

    static Stream<Arguments> readsAKeyAsEditorsAndShellsLeaveIt() {
        Map<String, UnaryOperator<String>> changes = Map.of(
                "CRLF", text -> text.replace("\n", "\r\n"),
                "escapes", text -> text.replace("\n", "\\n"),
                "escaped CRLF", text -> text.replace("\n", "\\r\\n"),
                "one line", text -> text.replace("\n", " "),
                "a byte order mark", text -> "\uFEFF" + text);
        return Stream.of("PKCS8", "PKCS1", "JWK")
                .flatMap(form -> changes.entrySet().stream()
                        .map(change -> argumentSet(form + " with " + change.getKey(), form, change.getValue())));
    }

    // Of the two points with the key's x, each is the right one half of the time.
    @Test
    void picksTheRightPointForEveryEllipticCurveKey() throws JOSEException {
        for (int i = 0; i < 20; i++) {
            KeyPair pair = ClientKeys.generate("secp256r1");
            assertReads(ClientKeys.text(pair, "PKCS8"), pair);
        }
    }

    @Test
    void keepsTheIdAndAlgorithmThatAJwkNames() {
        String jwk = new RSAKey.Builder((RSAKey) ClientKeys.jwk(ClientKeys.of("RSA")))
                .keyID("spring")
                .algorithm(JWSAlgorithm.PS384)
                .build()
                .toJSONString();

        assertThat(client(jwk).build().internal().publicKeys().get(0))
                .containsEntry("kid", "spring")
                .containsEntry("alg", "PS384");
    }

    @ParameterizedTest
    @CsvSource({
        "RSA, ES256",
        "RSA, HS256",
        "RSA, none",
        "secp256r1, ES384",
        "secp384r1, RS256",
        "Ed25519, Ed448",
        "Ed448, ES512"
    })
    void refusesAnAlgorithmThatTheKeyCannotDo(String kind, String algorithm) {
        OAuthClient.Builder client =
                client(ClientKeys.text(ClientKeys.of(kind), "PKCS8")).assertionAlg(algorithm);

        assertThat(problemsOf(client::build)).containsOnlyKeys(SETTINGS + "assertion-alg");
    }

    @ParameterizedTest
    @MethodSource
    void refusesAnUnusableKeyWithoutQuotingIt(String text, String reason) {
        Map<String, String> problems = problemsOf(client(text)::build);

        assertThat(problems).containsOnlyKeys(SETTINGS + "private-key");
        assertThat(problems.get(SETTINGS + "private-key")).contains(reason).doesNotContainPattern("[\\w+/-]{16}");
    }

    static Stream<Arguments> refusesAnUnusableKeyWithoutQuotingIt() {
        KeyPair rsa = ClientKeys.of("RSA");
        String pkcs8 = ClientKeys.text(rsa, "PKCS8");
        ECKey stranger = (ECKey) ClientKeys.jwk(ClientKeys.generate("secp256r1"));
        ECKey mixed = new ECKey.Builder((ECKey) ClientKeys.jwk(ClientKeys.of("secp256r1")))
                .d(stranger.getD())
                .build();
        return Stream.of(
                argumentSet(
                        "marked as encrypted PKCS#8", pkcs8.replace("PRIVATE", "ENCRYPTED PRIVATE"), "is encrypted"),
                argumentSet(
                        "marked as encrypted PKCS#1",
                        ClientKeys.text(rsa, "PKCS1")
                                .replaceFirst("\n", "\nProc-Type: 4,ENCRYPTED\nDEK-Info: AES-128-CBC,00\n\n"),
                        "is encrypted"),
                argumentSet(
                        "public PEM",
                        ClientKeys.pem("PUBLIC KEY", rsa.getPublic().getEncoded()),
                        "is not"),
                argumentSet("public JWK", ClientKeys.jwk(rsa).toPublicJWK().toJSONString(), "is not"),
                argumentSet("PEM that lacks a line", pkcs8.replaceFirst("\n.{64}\n-?", "\n"), "is not"),
                argumentSet("JWK that is cut short", ClientKeys.text(rsa, "JWK").substring(0, 900), "is not"),
                argumentSet("secret JWK", "{\"kty\":\"oct\",\"k\":\"" + stranger.getD() + "\"}", "cannot sign"),
                argumentSet("for key agreement", ClientKeys.text(ClientKeys.of("X25519"), "PKCS8"), "is not"),
                argumentSet("short", ClientKeys.text(ClientKeys.of("RSA-1024"), "PKCS8"), "1024 bits"),
                argumentSet("halves of two keys", mixed.toJSONString(), "does not belong"));
    }

    @Test
    void needsAKeyForPrivateKeyJwt() {
        assertThat(problemsOf(client(TokenAuthStyle.PRIVATE_KEY_JWT)::build))
                .containsOnlyKeys(SETTINGS + "private-key");
    }

    @Test
    void refusesAKeyThatWouldNotBeUsed() {
        OAuthClient.Builder client =
                client(TokenAuthStyle.BODY).privateKey(ClientKeys.text(ClientKeys.of("RSA"), "PKCS8"));

        assertThat(problemsOf(client::build)).containsOnlyKeys(SETTINGS + "token-auth-style");
    }

    @ParameterizedTest
    @CsvSource({
        "0, HS256, client-secret",
        "31, HS256, client-secret",
        "32, HS512, assertion-alg",
        "64, RS256, assertion-alg"
    })
    void refusesASecretThatCannotSignWithTheAlgorithm(int length, String algorithm, String setting) {
        OAuthClient.Builder client = client(TokenAuthStyle.CLIENT_SECRET_JWT)
                .clientSecret("s".repeat(length))
                .assertionAlg(algorithm);

        assertThat(problemsOf(client::build)).containsOnlyKeys(SETTINGS + setting);
    }

    private static void assertReads(String text, KeyPair pair) throws JOSEException {
        JWK expected = ClientKeys.jwk(pair);

        assertThat(client(text).build().internal().publicKeys().get(0))
                .containsAllEntriesOf(expected.getRequiredParams())
                .containsEntry("kid", expected.computeThumbprint().toString())
                .doesNotContainKeys("d", "p", "q", "dp", "dq", "qi");
    }

    private static OAuthClient.Builder client(String key) {
        return client(TokenAuthStyle.PRIVATE_KEY_JWT).privateKey(key);
    }

    private static OAuthClient.Builder client(TokenAuthStyle style) {
        return OAuthClient.builder(OAuthProvider.builder("work")
                        .issuer("https://id.example.test")
                        .requests(requests -> requests.tokenAuthStyle(style))
                        .build())
                .clientId("shop");
    }
}
