package dev.foyer.load;

import dev.foyer.core.testing.Eventually;
import dev.foyer.core.testing.ScriptedProvider;
import dev.foyer.web.OAuthSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** An app in a JVM of its own, which has a heap of 128 MB and dies if that runs out. */
final class SmallApp implements AutoCloseable {

    private final Process process;
    private final int port;

    @RestController
    @EnableAutoConfiguration
    static class Main {

        public static void main(String[] arguments) throws IOException {
            Path portFile = Path.of(System.getProperty("port.file"));
            String port = SpringApplication.run(Main.class, arguments)
                    .getEnvironment()
                    .getRequiredProperty("local.server.port");
            Files.move(Files.writeString(portFile.resolveSibling("draft"), port), portFile);
            // The input ends with the test's JVM, so that no child is left behind.
            System.in.readAllBytes();
            System.exit(0);
        }

        @GetMapping("/me")
        String me(OAuthSession session) {
            return session.user().name();
        }
    }

    SmallApp(ScriptedProvider provider, Path folder) throws IOException {
        Path portFile = folder.resolve("port");
        Path log = folder.resolve("log");
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx128m",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-XX:+UseSerialGC",
                        "-Dport.file=" + portFile,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "--server.address=127.0.0.1",
                        "--server.port=0",
                        // Otherwise Tomcat's limit would be met before Foyer's.
                        "--server.max-http-request-header-size=128KB",
                        "--server.tomcat.max-keep-alive-requests=-1",
                        "--management.observations.enable.all=false",
                        "--logging.level.root=warn",
                        "--foyer.http.timeout=30s",
                        "--foyer.providers.work.issuer=" + provider.issuer(),
                        "--foyer.providers.work.client-id=" + ScriptedProvider.CLIENT_ID,
                        "--foyer.providers.work.client-secret=" + ScriptedProvider.CLIENT_SECRET)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Eventually.holds("the app has started", () -> Files.exists(portFile) || !process.isAlive());
        if (!process.isAlive()) {
            throw new AssertionError("The app did not start: " + Files.readString(log));
        }
        port = Integer.parseInt(Files.readString(portFile));
    }

    int port() {
        return port;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
