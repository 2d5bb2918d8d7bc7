package dev.foyer.core;

import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.Text;
import org.jspecify.annotations.Nullable;

/** The one exception that Foyer throws at run time. Tell causes apart by {@link OAuthError#code()}. */
public final class OAuthException extends RuntimeException {

    private final OAuthError error;

    public OAuthException(OAuthError error, @Nullable Throwable cause) {
        super(error.code() + ": " + error.description() + " [trace " + error.traceId() + "]", cause);
        this.error = error;
    }

    /** What a {@code UserMapper} throws to keep a person out. The reason goes to the log, not to the person. */
    public static OAuthException userRefused(String reason) {
        return ErrorCode.USER_REFUSED.exception("The app's UserMapper refused this person: " + Text.quote(reason));
    }

    public OAuthError error() {
        return error;
    }
}
