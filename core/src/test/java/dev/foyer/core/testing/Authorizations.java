package dev.foyer.core.testing;

import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/** The pages that a browser visits: they approve a login or a logout at once. */
final class Authorizations {
    private static final Duration CODE_LIFETIME = Duration.ofMinutes(10);
    private static final Duration RESPONSE_LIFETIME = Duration.ofMinutes(1);

    private final String issuer;
    private final Script script;
    private final Clock clock;
    private final Ledger codes;
    private final Requests requests;

    Authorizations(String issuer, Script script, Clock clock, Ledger codes, Requests requests) {
        this.requests = requests;
        this.issuer = issuer;
        this.script = script;
        this.clock = clock;
        this.codes = codes;
    }

    Reply authorize(RecordedRequest request) {
        Map<String, String> query = requests.resolve(request.query());
        String redirectUri = query.get("redirect_uri");
        if (redirectUri == null || !script.clients.containsKey(query.getOrDefault("client_id", ""))) {
            return Reply.error(400, "invalid_request");
        }
        Map<String, String> callback = new LinkedHashMap<>();
        if ("code".equals(query.get("response_type"))) {
            callback.put(
                    "code",
                    codes.issue(
                            new Grant(query, script.person, clock.instant()),
                            clock.instant().plus(CODE_LIFETIME)));
        } else {
            callback.put("error", "unsupported_response_type");
        }
        callback.putAll(stateOf(query));
        callback.put("iss", issuer);
        script.callback.applyTo(callback);
        String mode = query.getOrDefault("response_mode", "query");
        Map<String, String> sent = mode.endsWith("jwt") ? signed(callback, query.get("client_id")) : callback;
        return mode.startsWith("form_post")
                ? FormPostPage.render(redirectUri, sent)
                : Reply.redirect(Form.appendTo(redirectUri, sent));
    }

    /** JARM 2.1. */
    private Map<String, String> signed(Map<String, String> callback, String clientId) {
        Map<String, Object> claims = new LinkedHashMap<>(callback);
        claims.put("aud", clientId);
        claims.put("exp", clock.instant().plus(RESPONSE_LIFETIME).getEpochSecond());
        return Map.of("response", script.signingKey.sign(claims));
    }

    Reply endSession(RecordedRequest request) {
        Map<String, String> query = request.query();
        String target = query.get("post_logout_redirect_uri");
        return target == null
                ? Reply.html("<!doctype html><title>Signed out</title><p>Signed out at the provider.")
                : Reply.redirect(Form.appendTo(target, stateOf(query)));
    }

    private static Map<String, String> stateOf(Map<String, String> query) {
        return query.containsKey("state") ? Map.of("state", query.get("state")) : Map.of();
    }
}
