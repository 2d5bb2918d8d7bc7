package dev.foyer.core.token;

import java.util.Map;

/**
 * What a provider says about a token (RFC 7662). Treat only {@link Active#YES} as a yes.
 *
 * @param supported false if the provider is known to have no introspection endpoint
 * @param raw the provider's answer; empty if there was none
 * @param status {@code ok}, {@code introspection_unsupported}, {@code missing_token}, {@code http_404} and the like,
 *     {@code invalid_json}, {@code invalid_active}, or the code of the error that kept the provider from answering
 */
public record Introspection(boolean supported, Active active, Map<String, Object> raw, String status) {

    public Introspection {
        raw = Map.copyOf(raw);
    }

    /** Without the answer, which identifies the person. */
    @Override
    public String toString() {
        return "Introspection[active=" + active + ", status=" + status + "]";
    }

    /** Whether the token still works. */
    public enum Active {
        YES,
        NO,
        UNKNOWN
    }
}
