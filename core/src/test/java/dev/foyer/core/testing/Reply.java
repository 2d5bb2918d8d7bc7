package dev.foyer.core.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.util.JSONObjectUtils;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** What an endpoint answers. A body is sent chunked, so a client learns its size only by reading it. */
public record Reply(int status, Map<String, String> headers, String body, Duration pausePerByte) {
    private static final int NO_ANSWER = 0;

    public static Reply status(int status) {
        return new Reply(status, Map.of(), "", Duration.ZERO);
    }

    public static Reply json(int status, String json) {
        return status(status).withHeader("Content-Type", "application/json").withBody(json);
    }

    public static Reply json(int status, Map<String, ?> members) {
        return json(status, JSONObjectUtils.toJSONString(members));
    }

    /** An error in the form of RFC 6749 5.2. */
    public static Reply error(int status, String error) {
        return json(status, Map.of("error", error));
    }

    public static Reply html(String page) {
        return status(200).withHeader("Content-Type", "text/html;charset=UTF-8").withBody(page);
    }

    public static Reply redirect(String location) {
        return status(302).withHeader("Location", location);
    }

    /** Closes the connection without a word. */
    public static Reply hangUp() {
        return status(NO_ANSWER);
    }

    public Reply withHeader(String name, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(name, value);
        return new Reply(status, Map.copyOf(more), body, pausePerByte);
    }

    public Reply withBody(String text) {
        return new Reply(status, headers, text, pausePerByte);
    }

    /** Sends the headers at once and the body a byte at a time. */
    public Reply dripping(Duration pause) {
        return new Reply(status, headers, body, pause);
    }

    void send(HttpExchange exchange) throws IOException, InterruptedException {
        if (status == NO_ANSWER) {
            return;
        }
        headers.forEach(exchange.getResponseHeaders()::set);
        exchange.sendResponseHeaders(status, body.isEmpty() ? -1 : 0);
        if (body.isEmpty()) {
            return;
        }
        OutputStream out = exchange.getResponseBody();
        if (pausePerByte.isZero()) {
            out.write(body.getBytes(UTF_8));
            return;
        }
        for (byte next : body.getBytes(UTF_8)) {
            out.write(next);
            out.flush();
            Thread.sleep(pausePerByte.toMillis());
        }
    }
}
