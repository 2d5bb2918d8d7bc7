package dev.foyer.core.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/** Enough of the Redis protocol to send one command, apart from the client that is being tested. */
final class RedisWire {

    private RedisWire() {}

    static Object exchange(int port, String... words) throws IOException {
        StringBuilder request = new StringBuilder("*" + words.length + "\r\n");
        for (String word : words) {
            request.append('$')
                    .append(word.length())
                    .append("\r\n")
                    .append(word)
                    .append("\r\n");
        }
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(30_000);
            socket.getOutputStream().write(request.toString().getBytes(ISO_8859_1));
            return reply(new BufferedInputStream(socket.getInputStream()));
        }
    }

    private static Object reply(InputStream in) throws IOException {
        String line = line(in);
        String rest = line.substring(1);
        return switch (line.charAt(0)) {
            case '+' -> rest;
            case ':' -> Long.valueOf(rest);
            case '$' -> rest.equals("-1") ? null : string(in, Integer.parseInt(rest));
            case '*' -> rest.equals("-1") ? null : list(in, Integer.parseInt(rest));
            default -> throw new IOException("Redis answered " + line);
        };
    }

    private static String string(InputStream in, int length) throws IOException {
        String value = new String(in.readNBytes(length), ISO_8859_1);
        in.skipNBytes(2);
        return value;
    }

    private static List<Object> list(InputStream in, int size) throws IOException {
        List<Object> values = new ArrayList<>();
        while (values.size() < size) {
            values.add(reply(in));
        }
        return values;
    }

    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\r'; next = in.read()) {
            if (next < 0) {
                throw new EOFException("Redis closed the connection");
            }
            line.append((char) next);
        }
        in.skipNBytes(1);
        return line.toString();
    }
}
