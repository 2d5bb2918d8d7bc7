package dev.foyer.sample.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.awaitility.Awaitility;
import org.springframework.util.FileSystemUtils;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestClientException;

/** Keycloak as a child process, from the distribution that the build unpacks. */
final class KeycloakProcess {
    private static final String HOST = "127.0.0.1";
    private static final Path LOG = Path.of("target", "keycloak.log").toAbsolutePath();

    private KeycloakProcess() {}

    /** Returns once the realm answers. */
    static Keycloak.Addresses start(String version) {
        try {
            Path home = Path.of("target", "keycloak-" + version).toAbsolutePath();
            resetData(home.resolve("data"));
            int port = FreePort.find();
            int httpsPort = FreePort.find();
            Process process = launch(home, port, httpsPort);
            String baseUrl = "http://" + HOST + ":" + port;
            awaitRealm(process, baseUrl);
            return new Keycloak.Addresses(baseUrl, "https://" + HOST + ":" + httpsPort);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void resetData(Path data) throws IOException {
        // Keycloak would keep the realm of an earlier run rather than import the file.
        FileSystemUtils.deleteRecursively(data);
        Path imports = Files.createDirectories(data.resolve("import"));
        Files.copy(Keycloak.REALM_FILE, imports.resolve(Keycloak.REALM_FILE.getFileName()));
    }

    private static Process launch(Path home, int port, int httpsPort) throws IOException {
        String script = System.getProperty("os.name").startsWith("Windows") ? "bin/kc.bat" : "bin/kc.sh";
        List<String> command = new ArrayList<>(List.of(home.resolve(script).toString()));
        command.addAll(Keycloak.arguments(Certificates.DIRECTORY.toString()));
        command.addAll(List.of("--http-host=" + HOST, "--http-port=" + port, "--https-port=" + httpsPort));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(LOG.toFile());
        builder.environment().putAll(Keycloak.ENVIRONMENT);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }));
        return process;
    }

    private static void awaitRealm(Process process, String baseUrl) {
        RestClient http = RestClient.create(baseUrl);
        Awaitility.await("Keycloak, whose log is " + LOG)
                .atMost(Keycloak.START_UP)
                .pollInterval(Duration.ofSeconds(1))
                .failFast("Keycloak stopped. See " + LOG, () -> !process.isAlive())
                .ignoreExceptionsInstanceOf(RestClientException.class)
                .untilAsserted(() -> http.get().uri("/realms/foyer").retrieve().toBodilessEntity());
    }
}
