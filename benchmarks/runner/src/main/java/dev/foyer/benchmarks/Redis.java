package dev.foyer.benchmarks;

import io.lettuce.core.RedisClient;
import io.lettuce.core.api.sync.RedisCommands;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** A Redis process for one app alone, so that its counters are that app's. */
final class Redis implements AutoCloseable {

    private static final String BUNDLED = "/redis-server-6.2.6-v5-linux-amd64";

    private final int port = Ports.free();
    private final Process process;
    private final RedisClient client;
    private final RedisCommands<String, String> commands;

    Redis() throws IOException, InterruptedException {
        Path log = Path.of("target", "redis-" + port + ".log");
        process = new ProcessBuilder(binary(), "--bind", Ports.HOST, "--port", String.valueOf(port), "--save", "")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Ports.awaitOpen(port, process, log);
        client = RedisClient.create(url());
        commands = client.connect().sync();
    }

    String url() {
        return "redis://" + Ports.HOST + ":" + port;
    }

    void set(String key, String value) {
        commands.set(key, value);
    }

    /** A number from {@code INFO}. */
    long info(String name) {
        return commands.info()
                .lines()
                .filter(line -> line.startsWith(name + ":"))
                .mapToLong(line -> Long.parseLong(line.substring(name.length() + 1)))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void close() {
        client.shutdown();
        process.destroyForcibly().onExit().join();
    }

    /** The one that {@code REDIS_SERVER} names, or else the one for Linux on x86 that the build has fetched. */
    private static String binary() throws IOException {
        String named = System.getenv("REDIS_SERVER");
        Path bundled = Path.of("target", "redis-server");
        if (named == null && !Files.exists(bundled)) {
            try (InputStream in = Objects.requireNonNull(Redis.class.getResourceAsStream(BUNDLED))) {
                Files.copy(in, bundled);
            }
            bundled.toFile().setExecutable(true);
        }
        return named != null ? named : bundled.toString();
    }
}
