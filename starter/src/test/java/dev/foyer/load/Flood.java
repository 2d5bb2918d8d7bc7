package dev.foyer.load;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.Race;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ExecutionException;

/** Page loads without cookies, each of which must begin a login. They are pipelined, which the JDK's client cannot do. */
final class Flood {

    private static final int CONNECTIONS = 2;
    private static final int PIPELINED = 25;
    private static final Duration PATIENCE = Duration.ofMinutes(4);

    private Flood() {}

    static void send(SmallApp app, String path, int loads) throws InterruptedException, ExecutionException {
        assertThat(Race.run(CONNECTIONS, () -> loginsBegun(app.port(), path, loads / CONNECTIONS)))
                .containsOnly(loads / CONNECTIONS);
    }

    private static int loginsBegun(int port, String path, int loads) {
        byte[] batch = ("GET " + path + " HTTP/1.1\r\nHost: localhost:" + port + "\r\nAccept: text/html\r\n\r\n")
                .repeat(PIPELINED)
                .getBytes(US_ASCII);
        Instant deadline = Instant.now().plus(PATIENCE);
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout((int) PATIENCE.toMillis());
            BufferedReader replies = new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII));
            int begun = 0;
            for (; begun < loads && Instant.now().isBefore(deadline); begun++) {
                if (begun % PIPELINED == 0) {
                    socket.getOutputStream().write(batch);
                }
                assertThat(replies.lines().takeWhile(line -> !line.isEmpty()).toList())
                        .anyMatch(line -> line.startsWith("Location: ") && line.contains("/authorize?"));
            }
            return begun;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
