package dev.foyer.core.internal.observe;

import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.ErrorCode;
import org.jspecify.annotations.Nullable;

/** How an operation went. Outcomes become metric tags, so none holds text from an app, a person or a provider. */
public final class Report {

    private String outcome = "success";
    private @Nullable String traceId;

    Report() {}

    public void traceId(String traceId) {
        this.traceId = traceId;
    }

    public void failed(ErrorCode code) {
        outcome = code.code();
    }

    public void failed(Throwable failure) {
        if (failure instanceof OAuthException refusal) {
            ErrorCode code = ErrorCode.named(refusal.error().code());
            outcome = code == null ? "app_error" : code.code();
        } else {
            outcome = "unexpected_error";
        }
    }

    void stop(Observer.Running running) {
        running.stop(outcome, traceId);
    }
}
