package dev.foyer.web.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;

/** A forward proxy on 127.0.0.1. Whatever a CONNECT names, it leads to one port of 127.0.0.1. */
public final class Tunnel implements AutoCloseable {

    private final InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    private final ServerSocket server = new ServerSocket(0, 0, loopback);
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<String> requestLines = new CopyOnWriteArrayList<>();
    private final List<Socket> clients = new CopyOnWriteArrayList<>();
    private final int targetPort;

    public Tunnel(int targetPort) throws IOException {
        this.targetPort = targetPort;
        untilClosed(() -> {
            while (true) {
                Socket client = server.accept();
                clients.add(client);
                untilClosed(() -> serve(client));
            }
        });
    }

    public String address() {
        return "127.0.0.1:" + server.getLocalPort();
    }

    public List<String> requestLines() {
        return List.copyOf(requestLines);
    }

    private long serve(Socket client) throws IOException {
        try (client;
                Socket target = new Socket(loopback, targetPort)) {
            // The buffer swallows nothing, since a client waits for the answer before it says more.
            BufferedReader head = new BufferedReader(new InputStreamReader(client.getInputStream(), US_ASCII));
            requestLines.add(
                    head.lines().takeWhile(line -> !line.isEmpty()).toList().get(0));
            client.getOutputStream().write("HTTP/1.1 200 OK\r\n\r\n".getBytes(US_ASCII));
            untilClosed(() -> client.getInputStream().transferTo(target.getOutputStream()));
            return target.getInputStream().transferTo(client.getOutputStream());
        }
    }

    /** Each task ends with the exception of a closed socket, which is of no interest. */
    private void untilClosed(Callable<Long> task) {
        threads.execute(new FutureTask<>(task));
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket client : clients) {
            client.close();
        }
        threads.shutdown();
    }
}
