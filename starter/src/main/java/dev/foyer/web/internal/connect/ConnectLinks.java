package dev.foyer.web.internal.connect;

import dev.foyer.core.OAuthError;
import dev.foyer.web.internal.address.Addresses;
import dev.foyer.web.internal.address.WebSettings;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The paths of the routes, and the links between them. */
public record ConnectLinks(WebSettings settings, Addresses addresses) {
    public String page() {
        return settings.connectionsPath();
    }

    public String connect(String id) {
        return settings.basePath() + "/connect/" + id;
    }

    public String disconnect(String id) {
        return settings.basePath() + "/disconnect/" + id;
    }

    String pagePath(HttpServletRequest request) {
        return addresses.browserPath(request, page());
    }

    /** The browser path that the request names, or else that of the page. */
    String returnPath(HttpServletRequest request) {
        return request.getParameter(Addresses.RETURN_TO) == null ? pagePath(request) : addresses.returnTo(request);
    }

    /** A connect button's target, which passes on where its page's visitor is going. */
    String toConnect(HttpServletRequest request, String id) {
        return link(request, connect(id), Map.of(), returnPath(request));
    }

    String toDisconnect(HttpServletRequest request, String id) {
        return link(request, disconnect(id), Map.of(), null);
    }

    String afterAFailure(HttpServletRequest request, OAuthError error, @Nullable String returnPath) {
        return link(request, page(), Map.of("error", error.code(), "trace", error.traceId()), returnPath);
    }

    private String link(
            HttpServletRequest request, String appPath, Map<String, String> query, @Nullable String returnPath) {
        return addresses.link(request, appPath, query, pagePath(request).equals(returnPath) ? null : returnPath);
    }
}
