package dev.foyer.benchmarks;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Instant;

/** Finds and watches ports on loopback. */
final class Ports {

    static final String HOST = "127.0.0.1";

    private Ports() {}

    static int free() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    static void awaitOpen(int port, Process owner, Path log) throws IOException, InterruptedException {
        Instant deadline = Instant.now().plusSeconds(120);
        while (owner.isAlive() && Instant.now().isBefore(deadline)) {
            try {
                new Socket(InetAddress.getLoopbackAddress(), port).close();
                return;
            } catch (ConnectException notYet) {
                Thread.sleep(10);
            }
        }
        throw new IllegalStateException("A server did not start. See " + log.toAbsolutePath());
    }
}
