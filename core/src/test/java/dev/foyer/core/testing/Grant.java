package dev.foyer.core.testing;

import java.time.Instant;
import java.util.Map;

/** One approval: the authorization request's parameters, and who approved it when. */
record Grant(Map<String, String> request, Map<String, Object> person, Instant approvedAt) {
    String clientId() {
        return request.get("client_id");
    }

    String subject() {
        return String.valueOf(person.get("sub"));
    }

    String scope() {
        return request.getOrDefault("scope", "");
    }

    boolean isOpenId() {
        return (" " + scope() + " ").contains(" openid ");
    }
}
