package dev.foyer.web.internal;

import dev.foyer.core.OAuthException;
import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.session.internal.Session;
import dev.foyer.core.session.internal.Sessions;
import dev.foyer.core.session.internal.StepUps;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stands for a request's session after the request, or on another thread. Each use asks the store, so a logout counts. */
public final class SessionHandle {

    private final Sessions sessions;
    private final List<String> ids;

    /** A principal that was made for a request, and may outlast it, as a WebSocket's does. */
    public interface Holder {

        @Nullable
        SessionHandle sessionHandle();
    }

    SessionHandle(Sessions sessions, List<String> ids) {
        this.sessions = sessions;
        this.ids = ids;
    }

    /** Throws unless someone is signed in to whom there is no objection. */
    public void require(BiFunction<Session, StepUps, @Nullable OAuthException> objection) {
        Session person = ids.stream()
                .flatMap(id -> Stream.ofNullable(sessions.find(id)))
                .findFirst()
                .orElseThrow(() -> ErrorCode.LOGIN_REQUIRED.exception("This call needs a signed-in person."));
        OAuthException refusal = objection.apply(person, sessions.stepUps());
        if (refusal != null) {
            throw sessions.trail(person).failed(AuditEvent.Type.ACCESS_DENIED, refusal);
        }
    }
}
