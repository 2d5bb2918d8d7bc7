package dev.foyer.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foyer.core.testing.Database;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One form of the app, running in a JVM of its own. */
final class App implements AutoCloseable {

    static final String BARE = "bare";
    static final String FOYER = "foyer";
    static final String SECURITY = "security";

    /** Foyer at the commit that the variable of this name gives. */
    static final String BASELINE = "target/baseline";

    private static final Path JAVA_BIN = Path.of(System.getProperty("java.home"), "bin");

    private final int port = Ports.free();
    private final @Nullable Redis redis;
    private final @Nullable Database database;
    private final Process process;
    private final Path cookies;

    App(String module, Store store, Provider provider, String... settings) throws IOException, InterruptedException {
        String name = Path.of(module).getFileName() + "-" + store.label() + "-" + port;
        Path log = Path.of("target", name + ".log");
        cookies = Files.writeString(Path.of("target", name + ".cookies"), "");
        redis = store == Store.REDIS ? new Redis() : null;
        database = store == Store.JDBC ? Database.start(Database.Kind.POSTGRESQL) : null;

        List<String> command = new ArrayList<>(List.of(JAVA_BIN.resolve("java").toString(), "-Xms2g", "-Xmx2g"));
        if (System.getenv("JFR") != null) {
            command.addAll(List.of(
                    "-XX:+UnlockDiagnosticVMOptions",
                    "-XX:+DebugNonSafepoints",
                    "-XX:StartFlightRecording=settings=profile,filename=target/" + name + ".jfr"));
        }
        String libraries = store.classPathOf(module);
        command.addAll(List.of(
                "-cp",
                Path.of(module, "target", "classes") + File.pathSeparator + libraries,
                "dev.foyer.benchmarks.app.Shop",
                "--server.address=" + Ports.HOST,
                "--server.port=" + port,
                "--logging.level.root=warn",
                "--store=" + store.label(),
                "--issuer=" + provider.issuer()));
        if (redis != null) {
            command.add("--spring.data.redis.url=" + redis.url());
        }
        if (database != null) {
            command.addAll(List.of(
                    "--spring.datasource.url=" + database.url(),
                    "--spring.session.jdbc.initialize-schema=always",
                    "--foyer.store.jdbc.initialize-schema=always"));
        }
        command.addAll(List.of(settings));
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Ports.awaitOpen(port, process, log);
    }

    static boolean hasBaseline() {
        return !System.getenv().getOrDefault("BASELINE", "").isEmpty();
    }

    URI page() {
        return URI.create("http://" + Ports.HOST + ":" + port + "/me");
    }

    Redis redis() {
        return Objects.requireNonNull(redis);
    }

    Database database() {
        return Objects.requireNonNull(database);
    }

    /** The file that has one signed-in browser's Cookie header on each line. */
    Path cookies() {
        return cookies;
    }

    void addCookies(List<String> headers) throws IOException {
        Files.write(cookies, headers, StandardOpenOption.APPEND);
    }

    /** What Redis or the database holds if there is one, else what is left on the heap after a full collection. */
    long storedBytes() throws IOException {
        if (redis != null) {
            return redis.info("used_memory");
        }
        if (database != null) {
            database.sql("VACUUM ANALYZE");
            return Long.parseLong(
                    database.sql("SELECT pg_database_size(current_database())").get(0));
        }
        Process jcmd = new ProcessBuilder(
                        JAVA_BIN.resolve("jcmd").toString(), String.valueOf(process.pid()), "GC.class_histogram")
                .start();
        String histogram = new String(jcmd.getInputStream().readAllBytes(), UTF_8).strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    }

    Duration cpuTime() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
        if (redis != null) {
            redis.close();
        }
        if (database != null) {
            database.close();
        }
    }
}
