package dev.foyer.core.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.util.Map;

/** A request as the scripted provider received it. */
public record RecordedRequest(String method, URI uri, HttpHeaders headers, String body) {
    static RecordedRequest read(HttpExchange exchange) throws IOException {
        return new RecordedRequest(
                exchange.getRequestMethod(),
                exchange.getRequestURI(),
                HttpHeaders.of(exchange.getRequestHeaders(), (name, value) -> true),
                new String(exchange.getRequestBody().readAllBytes(), UTF_8));
    }

    /** The header's first value, or null. */
    public String header(String name) {
        return headers.firstValue(name).orElse(null);
    }

    public Map<String, String> query() {
        return Form.queryOf(uri);
    }

    public Map<String, String> form() {
        return Form.parse(body);
    }
}
