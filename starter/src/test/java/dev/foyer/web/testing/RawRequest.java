package dev.foyer.web.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Map;

/** A page navigation written byte for byte, for what the JDK's client refuses to send. */
public final class RawRequest {

    private RawRequest() {}

    /** Sends {@code "METHOD /target"} to the app and returns the status. A header is {@code "Name: value"}. */
    public static int status(TestApp app, String line, String body, String... headers) {
        Map<String, String> fields = new LinkedHashMap<>(Map.of("Host", "localhost", "Accept", "text/html"));
        for (String header : headers) {
            fields.put(header.substring(0, header.indexOf(':')), header.substring(header.indexOf(':') + 2));
        }
        if (!fields.containsKey("Transfer-Encoding")) {
            fields.putIfAbsent("Content-Length", String.valueOf(body.length()));
        }
        StringBuilder request = new StringBuilder(line + " HTTP/1.1\r\n");
        fields.forEach((name, value) -> request.append(name + ": " + value + "\r\n"));
        try (Socket socket = new Socket(
                InetAddress.getByAddress(new byte[] {127, 0, 0, 1}),
                URI.create(app.origin()).getPort())) {
            socket.setSoTimeout(30_000);
            socket.getOutputStream().write((request + "\r\n" + body).getBytes(ISO_8859_1));
            String statusLine =
                    new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1)).readLine();
            return Integer.parseInt(statusLine.substring(9, 12));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
