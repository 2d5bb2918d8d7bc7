package dev.foyer.web.internal;

import dev.foyer.core.session.internal.Sessions;
import dev.foyer.web.internal.api.ApiClients;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;

/** Gives each request its one {@link RequestSession}. */
public record RequestSessions(
        Sessions sessions,
        Cookies cookies,
        Logins logins,
        Addresses addresses,
        WebSettings settings,
        ApiClients apiClients,
        FailedLogins failedLogins) {

    private static final String ATTRIBUTE = RequestSession.class.getName();

    public RequestSession of(HttpServletRequest request, HttpServletResponse response) {
        if (request.getAttribute(ATTRIBUTE) instanceof RequestSession existing) {
            return existing;
        }
        RequestSession session = new RequestSession(this, request, response);
        request.setAttribute(ATTRIBUTE, session);
        return session;
    }
}
