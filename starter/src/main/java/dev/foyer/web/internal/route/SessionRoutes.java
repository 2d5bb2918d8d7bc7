package dev.foyer.web.internal.route;

import dev.foyer.core.session.internal.Session;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.web.internal.Addresses;
import dev.foyer.web.internal.RequestSession;
import dev.foyer.web.internal.RequestSessions;
import dev.foyer.web.internal.page.Pages;
import dev.foyer.web.internal.page.Responses;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** Describes the session to scripts, and ends it. */
final class SessionRoutes {

    private final RequestSessions parts;
    private final Addresses addresses;
    private final Logouts logouts;
    private final Pages pages;

    SessionRoutes(RequestSessions parts, Logouts logouts, Pages pages) {
        this.parts = parts;
        this.addresses = parts.addresses();
        this.logouts = logouts;
        this.pages = pages;
    }

    void describe(HttpServletRequest request, HttpServletResponse response) throws IOException {
        RequestSession current = parts.of(request, response);
        Session session = current.lookup().find();
        Instant expiresAt = session == null ? null : session.grant().expiresAt();
        Map<String, @Nullable Object> body = new LinkedHashMap<>();
        body.put("authenticated", session != null);
        body.put("user", session == null ? null : describe(session.user()));
        body.put("tokenExpiresAt", expiresAt == null ? null : expiresAt.toString());
        body.put("tokenStale", current.isTokenStale());
        body.put("loginUrl", current.loginUrl());
        Responses.json(response, 200, "application/json", body);
    }

    void confirmLogout(HttpServletRequest request, HttpServletResponse response) throws IOException {
        RequestSession current = parts.of(request, response);
        // Not refreshed first: one must be able to sign out while the provider is down.
        Session session = current.lookup().peek();
        if (session == null) {
            // The session has ended by itself, but the next page promises that nothing of it is left.
            String providersPage = current.lookup().hasCookie() ? current.end() : null;
            Responses.redirect(
                    response,
                    HttpStatus.SEE_OTHER,
                    Objects.requireNonNullElse(providersPage, logouts.signedOutPage(request)));
            return;
        }
        String action = addresses.browserPath(request, addresses.appPath(request));
        pages.confirmLogout(request, response, session.user().name(), action, addresses.home(request));
    }

    void logout(HttpServletRequest request, HttpServletResponse response) throws IOException {
        logouts.leadTo(request, response, logouts.end(request, response));
    }

    /** Without the claims, which the app may not want its scripts to see. */
    private static Map<String, @Nullable Object> describe(OAuthUser user) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("provider", user.provider());
        json.put("id", user.id());
        json.put("name", user.name());
        json.put("email", user.email());
        json.put("emailVerified", user.emailVerified());
        json.put("picture", user.picture());
        json.put("roles", user.roles());
        return json;
    }
}
