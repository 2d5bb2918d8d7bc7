package dev.foyer.core.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** A real Redis, or a Sentinel, on a free port of 127.0.0.1. It saves nothing unless its configuration says so. */
public final class RedisServer implements AutoCloseable {

    public static final String HOST = "127.0.0.1";

    // A cluster node also listens this far above its port, and Redis 6.2 cannot be told otherwise.
    private static final int CLUSTER_BUS_OFFSET = 10_000;

    private final int port = freePort();
    private final Path directory;
    private final List<String> command;
    private final Thread cleanUp = new Thread(this::discard);
    private volatile Process process;

    private RedisServer(List<String> config, String... arguments) {
        try {
            directory = Files.createTempDirectory("foyer-redis");
            List<String> lines = new ArrayList<>(List.of("bind " + HOST, "port " + port));
            lines.addAll(config);
            Path file = Files.write(directory.resolve("redis.conf"), lines);
            command = Stream.concat(Stream.of(RedisBinary.path(), file.toString()), Stream.of(arguments))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().addShutdownHook(cleanUp);
        restart();
    }

    /** Starts a server with these lines added to its configuration, and waits until it answers. */
    public static RedisServer start(String... config) {
        return new RedisServer(
                Stream.concat(Stream.of("save \"\""), Stream.of(config)).toList());
    }

    public static RedisServer startSentinel(String... config) {
        return new RedisServer(List.of(config), "--sentinel");
    }

    public int port() {
        return port;
    }

    public String address() {
        return HOST + ":" + port;
    }

    /** The reply as a string, a long, a list of replies or null. Each byte of a string is one ISO 8859-1 character. */
    public Object command(String... words) {
        try {
            return RedisWire.exchange(port, words);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String text(String... words) {
        return String.valueOf(command(words));
    }

    public List<String> list(String... words) {
        return ((List<?>) command(words)).stream().map(String::valueOf).toList();
    }

    /** Lets the server shut down in order. */
    public void stop() {
        process.destroy();
        process.onExit().join();
    }

    public void kill() {
        process.destroyForcibly();
        process.onExit().join();
    }

    /** Starts the server again on its port and its files, after stopping it if it runs. */
    public void restart() {
        if (process != null) {
            stop();
        }
        try {
            process = new ProcessBuilder(command)
                    .directory(directory.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(directory.resolve("redis.log").toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Eventually.holds("Redis answers on port " + port, this::answers);
    }

    @Override
    public void close() {
        if (Runtime.getRuntime().removeShutdownHook(cleanUp)) {
            discard();
        }
    }

    private boolean answers() {
        try {
            String log = new String(Files.readAllBytes(directory.resolve("redis.log")), UTF_8);
            if (!process.isAlive()) {
                throw new IllegalStateException("Redis ended as it started:\n" + log);
            }
            // The log tells that the port is this server's, and that it has loaded its data.
            return log.contains("Ready to accept connections") || log.contains("Sentinel ID is");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void discard() {
        if (process != null) {
            kill();
        }
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A port below those that the system hands out, so that nobody is given it while the server is stopped. */
    private static int freePort() {
        return ThreadLocalRandom.current()
                .ints(100, 11_000, 21_000)
                .filter(port -> isFree(port) && isFree(port + CLUSTER_BUS_OFFSET))
                .findFirst()
                .orElseThrow();
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException e) {
            return false;
        }
    }
}
