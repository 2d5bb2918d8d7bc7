package dev.foyer.core;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Why something was refused or failed.
 *
 * @param code a stable name for the cause, such as {@code state_expired}
 * @param description the cause and the fix, written for the app's operator. It holds no token or secret, but is not
 *     meant for the person who signs in
 * @param traceId ties the error to its log lines and audit events
 * @param providerError the provider's own {@code error} value, when the provider was the one to refuse
 */
public record OAuthError(
        String code,
        String description,
        String traceId,
        @Nullable String providerError) implements Serializable {

    public OAuthError {
        Objects.requireNonNull(code, "code");
        Objects.requireNonNull(description, "description");
        Objects.requireNonNull(traceId, "traceId");
    }
}
