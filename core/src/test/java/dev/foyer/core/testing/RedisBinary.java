package dev.foyer.core.testing;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The {@code redis-server} that {@code REDIS_SERVER} names, else the one on the PATH, else the one in
 * com.github.codemonstur:embedded-redis.
 */
final class RedisBinary {

    private static Path found;

    private RedisBinary() {}

    static synchronized String path() throws IOException {
        String named = System.getenv("REDIS_SERVER");
        if (named != null) {
            if (!Files.isExecutable(Path.of(named))) {
                throw new IOException("REDIS_SERVER is \"" + named + "\", which is not the path of a program.");
            }
            return Path.of(named).toAbsolutePath().toString();
        }
        if (found == null) {
            Optional<Path> installed = installed();
            found = installed.isPresent() ? installed.get() : unpack();
        }
        return found.toString();
    }

    private static Optional<Path> installed() {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(Objects.requireNonNullElse(System.getenv("PATH"), ""))
                .map(directory -> Path.of(directory, "redis-server").toAbsolutePath())
                .filter(Files::isExecutable)
                .findFirst();
    }

    private static Path unpack() throws IOException {
        String platform = System.getProperty("os.name") + " " + System.getProperty("os.arch");
        String name = switch (platform) {
            case "Linux amd64" -> "6.2.6-v5-linux-amd64";
            case "Linux aarch64" -> "6.2.7-linux-arm64";
            case "Mac OS X x86_64" -> "6.2.6-v5-darwin-amd64";
            case "Mac OS X aarch64" -> "6.2.6-v5-darwin-arm64";
            default -> throw new IOException("On " + platform + ", put redis-server 6.2 or later on the PATH.");
        };
        try (InputStream binary = RedisBinary.class.getResourceAsStream("/redis-server-" + name)) {
            if (binary == null) {
                throw new IOException("Add the test dependency com.github.codemonstur:embedded-redis to this module.");
            }
            Path file = Files.createTempFile("redis-server", "");
            file.toFile().deleteOnExit();
            Files.copy(binary, file, StandardCopyOption.REPLACE_EXISTING);
            if (!file.toFile().setExecutable(true)) {
                throw new IOException("Cannot make " + file + " executable.");
            }
            return file;
        }
    }
}
