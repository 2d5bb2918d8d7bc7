package dev.foyer.web.internal;

import dev.foyer.core.OAuthError;
import dev.foyer.core.internal.ErrorCode;
import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A failed login as it travels to the error page, in the URL, since the cause may be that cookies do not work. Anyone
 * can write such a URL, so it carries no text: only a code that Foyer knows and a trace id of the right shape.
 */
public record FailedLogin(OAuthError error, @Nullable String providerId) {

    public Map<String, String> toQuery() {
        Map<String, String> query = new LinkedHashMap<>();
        query.put("error", error.code());
        query.put("trace", error.traceId());
        if (providerId != null) {
            query.put("provider", providerId);
        }
        return query;
    }

    /** The failure that the request names, or null if it names none. */
    public static @Nullable FailedLogin from(HttpServletRequest request) {
        String named = request.getParameter("error");
        if (named == null) {
            return null;
        }
        // A code of the app's own making comes from a UserMapper.
        ErrorCode code = Objects.requireNonNullElse(ErrorCode.named(named), ErrorCode.USER_REFUSED);
        String trace = Objects.requireNonNullElse(request.getParameter("trace"), "");
        OAuthError error = new OAuthError(
                code.code(),
                "The login failed. The log has the cause, under this trace id.",
                trace.matches("[0-9a-f]{16}") ? trace : "",
                null);
        return new FailedLogin(error, request.getParameter("provider"));
    }
}
