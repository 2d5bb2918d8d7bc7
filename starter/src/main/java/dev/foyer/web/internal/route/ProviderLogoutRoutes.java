package dev.foyer.web.internal.route;

import dev.foyer.core.OAuthException;
import dev.foyer.core.bridge.internal.SessionBridge;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.ErrorKind;
import dev.foyer.core.internal.text.JsonObject;
import dev.foyer.web.internal.page.Responses;
import dev.foyer.web.internal.session.RequestSession;
import dev.foyer.web.internal.session.SessionBinding;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where a provider orders sessions to end: by a call of its own, or through a frame in the person's browser. */
public record ProviderLogoutRoutes(SessionBridge sessions, SessionBinding binding) {

    private static final Logger log = LoggerFactory.getLogger(ProviderLogoutRoutes.class);

    void back(HttpServletRequest request, HttpServletResponse response, String providerId) throws IOException {
        carryOut(response, () -> {
            Route.checkSize(request, ErrorCode.LOGOUT_TOKEN_TOO_LARGE);
            String[] tokens = request.getParameterValues("logout_token");
            sessions.backChannelLogout(providerId, tokens != null && tokens.length == 1 ? tokens[0] : null);
        });
    }

    void front(HttpServletRequest request, HttpServletResponse response, String providerId) throws IOException {
        String sid = JsonObject.textOf(request.getParameter("sid"));
        carryOut(response, () -> {
            if (sid != null) {
                sessions.frontChannelLogout(providerId, request.getParameter("iss"), sid);
            } else if (isFrame(request)) {
                endSessionOfCookie(binding.of(request, response), providerId);
            }
        });
    }

    /** Without a sid the cookie is all there is to go by, and any site could send a visitor here by a link. */
    private static boolean isFrame(HttpServletRequest request) {
        String destination = request.getHeader("Sec-Fetch-Dest");
        return destination == null || destination.equals("iframe");
    }

    private void endSessionOfCookie(RequestSession current, String providerId) {
        String owner = sessions.frontChannelLogout(providerId, current.lookup().cookies());
        if (owner == null) {
            // Another logout may be just ahead, and other nodes may still have the session in their caches.
            current.lookup().end();
        } else if (owner.equals(providerId)) {
            current.logout();
        }
    }

    private static void carryOut(HttpServletResponse response, Runnable order) throws IOException {
        try {
            order.run();
            Responses.empty(response);
        } catch (OAuthException e) {
            log.warn("A provider's logout was not carried out. {}", e.getMessage());
            boolean later = ErrorCode.kindOf(e.error()) == ErrorKind.UNAVAILABLE;
            Responses.json(
                    response,
                    later ? 503 : 400,
                    "application/json",
                    Map.of(
                            "error",
                            later ? "temporarily_unavailable" : "invalid_request",
                            "error_description",
                            e.error().code()));
        }
    }
}
