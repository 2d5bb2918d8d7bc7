package dev.foyer.web.internal.route;

import dev.foyer.core.OAuthError;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.web.internal.Addresses;
import dev.foyer.web.internal.FailedLogin;
import dev.foyer.web.internal.FailedLogins;
import dev.foyer.web.internal.Logins;
import dev.foyer.web.internal.OwnPage;
import dev.foyer.web.internal.RequestSessions;
import dev.foyer.web.internal.page.Pages;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;

/** Serves the pages that the app has not replaced. */
final class PageRoutes {

    private final Logins logins;
    private final Addresses addresses;
    private final FailedLogins failedLogins;
    private final Pages pages;

    PageRoutes(RequestSessions parts, Pages pages) {
        this.logins = parts.logins();
        this.addresses = parts.addresses();
        this.failedLogins = parts.failedLogins();
        this.pages = pages;
    }

    Route routeOf(OwnPage page) {
        return switch (page) {
            case LOGIN -> this::login;
            case ERROR -> this::error;
            case SIGNED_OUT ->
                (request, response) ->
                        pages.signedOut(request, response, logins.link(request, null, null), addresses.home(request));
        };
    }

    private void login(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String returnTo = addresses.returnTo(request);
        pages.login(
                request,
                response,
                logins.providers().stream()
                        .map(provider ->
                                new Pages.Link(provider.displayName(), logins.link(request, provider.id(), returnTo)))
                        .toList());
    }

    private void error(HttpServletRequest request, HttpServletResponse response) throws IOException {
        FailedLogin failed = Objects.requireNonNullElse(
                failedLogins.from(request),
                new FailedLogin(new OAuthError(ErrorCode.STATE_MISSING.code(), "", "", null), null));
        pages.error(
                request,
                response,
                failed.error(),
                logins.link(request, failed.providerId(), addresses.returnTo(request)),
                addresses.home(request));
    }
}
