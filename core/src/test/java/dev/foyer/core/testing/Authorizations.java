package dev.foyer.core.testing;

import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/** The pages that a browser visits: they approve a login or a logout at once. */
final class Authorizations {
    private static final Duration CODE_LIFETIME = Duration.ofMinutes(10);

    private final String issuer;
    private final Script script;
    private final Clock clock;
    private final Ledger codes;

    Authorizations(String issuer, Script script, Clock clock, Ledger codes) {
        this.issuer = issuer;
        this.script = script;
        this.clock = clock;
        this.codes = codes;
    }

    Reply authorize(RecordedRequest request) {
        Map<String, String> query = request.query();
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
        return "form_post".equals(query.get("response_mode"))
                ? FormPostPage.render(redirectUri, callback)
                : Reply.redirect(Form.appendTo(redirectUri, callback));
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
