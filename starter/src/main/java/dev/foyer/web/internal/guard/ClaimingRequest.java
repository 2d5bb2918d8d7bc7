package dev.foyer.web.internal.guard;

import dev.foyer.web.internal.RequestSessions;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import org.jspecify.annotations.Nullable;

/** Marks a new {@link HttpSession} as the person's at once: by the end of the request, their login may be over. */
final class ClaimingRequest extends HttpServletRequestWrapper {
    private final HttpServletResponse response;
    private final RequestSessions sessions;

    ClaimingRequest(HttpServletRequest request, HttpServletResponse response, RequestSessions sessions) {
        super(request);
        this.response = response;
        this.sessions = sessions;
    }

    @Override
    public HttpSession getSession() {
        if (super.getSession(false) == null) {
            super.getSession();
            sessions.of(this, response).lookup().claimHttpSession();
        }
        return super.getSession();
    }

    @Override
    public @Nullable HttpSession getSession(boolean create) {
        return create ? getSession() : super.getSession(false);
    }
}
