package dev.foyer.core.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** RFC 6749 2.3.1: lets a request through if it proves, in exactly one way, which registered client sent it. */
final class ClientAuthentication {
    private static final String BASIC = "Basic ";

    private final Map<String, String> secrets;

    ClientAuthentication(Map<String, String> secrets) {
        this.secrets = secrets;
    }

    /** The handler gets the client's id and the posted form. */
    Function<RecordedRequest, Reply> guard(BiFunction<String, Map<String, String>, Reply> handler) {
        return request -> {
            String type = String.valueOf(request.header("Content-Type"));
            if (!request.method().equals("POST") || !type.startsWith("application/x-www-form-urlencoded")) {
                return Reply.error(400, "invalid_request");
            }
            Map<String, String> form = request.form();
            return identify(request.header("Authorization"), form)
                    .map(clientId -> handler.apply(clientId, form))
                    .orElseGet(() -> Reply.error(401, "invalid_client"));
        };
    }

    private Optional<String> identify(String authorization, Map<String, String> form) {
        if (authorization == null) {
            return check(form.getOrDefault("client_id", ""), form.getOrDefault("client_secret", ""));
        }
        if (!authorization.startsWith(BASIC) || form.containsKey("client_secret")) {
            return Optional.empty();
        }
        String[] pair =
                new String(Base64.getDecoder().decode(authorization.substring(BASIC.length())), UTF_8).split(":", 2);
        return pair.length < 2 || pair[1].isEmpty()
                ? Optional.empty()
                : check(URLDecoder.decode(pair[0], UTF_8), URLDecoder.decode(pair[1], UTF_8));
    }

    private Optional<String> check(String clientId, String secret) {
        return secret.equals(secrets.get(clientId)) ? Optional.of(clientId) : Optional.empty();
    }
}
