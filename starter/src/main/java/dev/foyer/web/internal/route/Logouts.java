package dev.foyer.web.internal.route;

import dev.foyer.web.internal.OwnPage;
import dev.foyer.web.internal.RequestKind;
import dev.foyer.web.internal.RequestSession;
import dev.foyer.web.internal.RequestSessions;
import dev.foyer.web.internal.guard.CrossSiteCheck;
import dev.foyer.web.internal.page.Pages;
import dev.foyer.web.internal.page.Responses;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;

/** A logout that the person asks for: checks where the request comes from, ends the session, and leads on. */
public final class Logouts {

    private final RequestSessions parts;
    private final CrossSiteCheck crossSite;
    private final Pages pages;

    public Logouts(RequestSessions parts, CrossSiteCheck crossSite, Pages pages) {
        this.parts = parts;
        this.crossSite = crossSite;
        this.pages = pages;
    }

    /** Ends the session, and returns the URL that comes next. */
    public String end(HttpServletRequest request, HttpServletResponse response) {
        RequestSession session = parts.of(request, response);
        // Spring Security takes a GET for a logout where its CSRF check is off.
        crossSite.checkWhateverTheMethod(request, session);
        return Objects.requireNonNullElse(session.end(), signedOutPage(request));
    }

    public void leadTo(HttpServletRequest request, HttpServletResponse response, String next) throws IOException {
        if (!RequestKind.isScript(request)) {
            pages.continueTo(request, response, next);
            return;
        }
        // It could not follow a redirect to the provider, so it is told where to take the browser.
        if (RequestKind.isHtmx(request)) {
            response.setHeader("HX-Redirect", next);
        }
        Responses.json(response, 200, "application/json", Map.of("redirectUrl", next));
    }

    String signedOutPage(HttpServletRequest request) {
        return parts.addresses().link(request, parts.settings().pathOf(OwnPage.SIGNED_OUT), Map.of(), null);
    }
}
