package dev.foyer.web.internal.guard;

import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.text.Text;
import dev.foyer.web.internal.address.Addresses;
import dev.foyer.web.internal.address.RequestKind;
import dev.foyer.web.internal.address.WebSettings;
import dev.foyer.web.internal.session.RequestSession;
import dev.foyer.web.internal.session.SessionLookup;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Set;

/** Refuses a request that would change something with the person's session on another origin's behalf. */
public record CrossSiteCheck(WebSettings settings, Addresses addresses) {

    private static final Set<String> SAFE_METHODS = Set.of("GET", "HEAD", "OPTIONS", "TRACE");
    private static final Set<String> OWN_SITES = Set.of("same-origin", "none");

    public void check(HttpServletRequest request, RequestSession session) {
        if (!isSafe(request)) {
            checkWhateverTheMethod(request, session);
        }
    }

    boolean allows(HttpServletRequest request, SessionLookup session) {
        return isSafe(request) || isHarmless(request, session);
    }

    /** Neither CORS nor the method protects a WebSocket: whoever opens one can both send and read. */
    private static boolean isSafe(HttpServletRequest request) {
        return SAFE_METHODS.contains(request.getMethod()) && !RequestKind.isWebSocketHandshake(request);
    }

    private boolean isHarmless(HttpServletRequest request, SessionLookup session) {
        return !session.hasCookie()
                || isFromTrustedOrigin(request)
                || settings.csrfIgnoredPaths().matches(addresses.appPath(request));
    }

    public void checkWhateverTheMethod(HttpServletRequest request, RequestSession session) {
        if (isHarmless(request, session.lookup())) {
            return;
        }
        throw session.deny(ErrorCode.CROSS_SITE_REQUEST.exception(
                "A request with the session came from the origin " + Text.quote(request.getHeader("Origin"))
                        + ". If that is a site of yours, add it to foyer.csrf.trusted-origins."));
    }

    private boolean isFromTrustedOrigin(HttpServletRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        String origin = request.getHeader("Origin");
        if (origin != null && settings.trustedOrigins().contains(origin)) {
            return true;
        }
        // Browsers send at least one of the two with every unsafe request, so a request with neither is not a
        // browser's.
        return site != null ? OWN_SITES.contains(site) : origin == null || origin.equals(addresses.origin(request));
    }
}
