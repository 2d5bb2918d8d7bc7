package dev.foyer.autoconfigure;

import static dev.foyer.autoconfigure.Startup.onlyClient;
import static dev.foyer.autoconfigure.Startup.problems;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import dev.foyer.core.testing.Endpoint;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.testing.ScriptedProvider;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class PrivateKeySettingTest {
    private static final String PROPERTY = "foyer.providers.work.private-key";

    private final ECKey key;
    private final String base64;
    private final String pem;

    @TempDir
    Path folder;

    PrivateKeySettingTest() throws JOSEException {
        key = new ECKeyGenerator(Curve.P_256).generate();
        base64 = Base64.getEncoder().encodeToString(key.toPrivateKey().getEncoded());
        pem = "-----BEGIN PRIVATE KEY-----\n" + base64 + "\n-----END PRIVATE KEY-----\n";
    }

    @Test
    void readsPemText() {
        assertUsesTheKey(app(pem));
    }

    @Test
    void readsJwkText() {
        assertUsesTheKey(app(key.toJSONString()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"file:", ""})
    void readsAFile(String prefix) throws IOException {
        assertUsesTheKey(app(prefix + Files.writeString(folder.resolve("shop key.pem"), pem)));
    }

    @Test
    void readsAFileInUtf16() throws IOException {
        assertUsesTheKey(app("file:" + Files.writeString(folder.resolve("key.pem"), pem, UTF_16)));
    }

    @Test
    void readsFromTheClassPath() throws IOException {
        Files.writeString(folder.resolve("key.pem"), pem);
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            assertUsesTheKey(app("classpath:key.pem").withClassLoader(loader));
        }
    }

    @Test
    void namesTheKeyAsTheSettingsSay() {
        assertThat(onlyClient(app(pem).withPropertyValues(PROPERTY + "-kid=2026"))
                        .internal()
                        .publicKeys()
                        .get(0))
                .containsEntry("kid", "2026");
    }

    @Test
    void refusesAnAlgorithmThatDoesNotFitTheKey() {
        assertThat(problems(app(pem).withPropertyValues("foyer.providers.work.assertion-alg=RS256")))
                .containsOnlyKeys("foyer.providers.work.assertion-alg");
    }

    @ParameterizedTest
    @ValueSource(strings = {"file:no-such-key.pem", "classpath:no-such-key.pem"})
    void refusesALocationThatHoldsNoFile(String location) {
        assertThat(problems(app(location)).get(PROPERTY)).contains("nor a file that can be read");
    }

    @Test
    void takesABlankKeyForAMissingOne() {
        assertThat(problems(app("")).get(PROPERTY)).contains("is missing");
    }

    @Test
    void doesNotPrintAKeyThatHasLostItsBeginLine() {
        Map<String, String> problems = problems(app(base64));

        assertThat(problems).containsOnlyKeys(PROPERTY);
        assertThat(problems.get(PROPERTY)).doesNotContain(base64.substring(0, 20));
    }

    @Test
    void fetchesNoKeyOverTheNetwork() {
        try (ScriptedProvider server = new ScriptedProvider()) {
            Endpoint file = server.endpoint("/key.pem");
            file.replyAlways(Reply.status(200).withBody(pem));

            assertThat(problems(app(file.url().toString()))).containsOnlyKeys(PROPERTY);
            assertThat(file.requests()).isEmpty();
        }
    }

    private void assertUsesTheKey(ApplicationContextRunner app) {
        assertThat(onlyClient(app).internal().publicKeys().get(0)).containsAllEntriesOf(key.getRequiredParams());
    }

    private static ApplicationContextRunner app(String privateKey) {
        return Startup.provider(
                "work", "issuer=https://id.acme.test", "token-auth-style=private-key-jwt", "private-key=" + privateKey);
    }
}
