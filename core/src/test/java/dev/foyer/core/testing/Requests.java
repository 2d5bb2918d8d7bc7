package dev.foyer.core.testing;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** Finds an authorization request's parameters: in the URL, pushed beforehand (RFC 9126), or in a JWT (RFC 9101). */
final class Requests {

    private final Map<String, Map<String, String>> pushed = new ConcurrentHashMap<>();

    Reply push(String clientId, Map<String, String> form) {
        if (!clientId.equals(form.get("client_id")) || form.containsKey("request_uri")) {
            return Reply.error(400, "invalid_request");
        }
        String requestUri = "urn:ietf:params:oauth:request_uri:" + UUID.randomUUID();
        pushed.put(requestUri, form);
        return Reply.json(201, Map.of("request_uri", requestUri, "expires_in", 60));
    }

    /** Empty for a request that is unknown, spent or another client's. A request object's signature is for tests to check. */
    Map<String, String> resolve(Map<String, String> query) {
        Map<String, String> given = query.containsKey("request_uri") ? pushed.remove(query.get("request_uri")) : query;
        if (given == null) {
            return Map.of();
        }
        Map<String, String> parameters = given.containsKey("request") ? claimsOf(given.get("request")) : given;
        return parameters.getOrDefault("client_id", "").equals(query.get("client_id")) ? parameters : Map.of();
    }

    private static Map<String, String> claimsOf(String requestObject) {
        Map<String, String> parameters = new LinkedHashMap<>();
        Jwts.claims(requestObject).forEach((name, value) -> parameters.put(name, String.valueOf(value)));
        return parameters;
    }
}
