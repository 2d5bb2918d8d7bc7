package dev.foyer.web.internal.session;

import dev.foyer.core.OAuthException;
import dev.foyer.core.bridge.internal.SessionSource;
import dev.foyer.core.bridge.internal.SessionView;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.web.internal.api.Caller;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stands for a request's session after the request, or on another thread. Each use asks the store, so a logout counts. */
public final class SessionHandle implements Caller {

    private final SessionSource sessions;
    private final List<String> ids;

    /** A principal that was made for a request, and may outlast it, as a WebSocket's does. */
    public interface Holder {

        @Nullable
        SessionHandle sessionHandle();
    }

    public SessionHandle(SessionSource sessions, List<String> ids) {
        this.sessions = sessions;
        this.ids = ids;
    }

    /** Throws unless someone is signed in to whom there is no objection. */
    public void require(Function<SessionView, @Nullable OAuthException> objection) {
        SessionView person = withCurrentToken();
        OAuthException refusal = objection.apply(person);
        if (refusal != null) {
            throw person.deny(refusal);
        }
    }

    @Override
    public SessionView withCurrentToken() {
        return first(sessions::find);
    }

    @Override
    public SessionView afterRejection(String mark) {
        return first(id -> sessions.afterRejection(id, mark));
    }

    public SessionView refresh() {
        return first(sessions::refresh);
    }

    /** Null if the session is over, or an outage leaves that open. */
    public @Nullable SessionView available() {
        try {
            return withCurrentToken();
        } catch (OAuthException e) {
            return null;
        }
    }

    private SessionView first(Function<String, @Nullable SessionView> store) {
        return ids.stream()
                .flatMap(id -> Stream.ofNullable(store.apply(id)))
                .findFirst()
                .orElseThrow(() -> ErrorCode.LOGIN_REQUIRED.exception("This call needs a signed-in person."));
    }
}
