package dev.foyer.web.internal.carry;

import dev.foyer.web.internal.api.Caller;
import dev.foyer.web.internal.session.RequestSession;
import dev.foyer.web.internal.session.SessionBinding;
import dev.foyer.web.internal.session.SessionHandle;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/**
 * Finds the session of the person for whom this thread works: the one that it was handed, or else that of its request.
 *
 * @param sessions gives null in an app that serves no requests
 */
public record PersonOfThread(Supplier<@Nullable SessionBinding> sessions) {

    /** Empty if the thread has neither. */
    public Optional<Caller> caller() {
        return find(carried -> carried, RequestSession::lookup);
    }

    <T> Optional<T> find(Function<SessionHandle, T> ifCarried, Function<RequestSession, T> ifInARequest) {
        SessionHandle carried = CarriedSession.fromElsewhere();
        if (carried != null) {
            return Optional.of(ifCarried.apply(carried));
        }
        SessionBinding binding = sessions.get();
        if (binding != null
                && RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                && current.getResponse() != null) {
            return Optional.of(ifInARequest.apply(binding.of(current.getRequest(), current.getResponse())));
        }
        return Optional.empty();
    }

    boolean isInAWebApp() {
        return sessions.get() != null;
    }
}
