package dev.foyer.web.internal.address;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** What is on the other end of a request, which decides what a refusal looks like. */
public enum RequestKind {
    /** A browser that is loading a page, and can be redirected. */
    PAGE,
    /** A browser that is posting a form. It can show a page, but a redirect would lose the post unannounced. */
    FORM,
    /** A script, an image, or anything else that wants a status. */
    OTHER;

    public static RequestKind of(HttpServletRequest request) {
        if (!isNavigation(request) || isHtmx(request)) {
            return OTHER;
        }
        return request.getMethod().equals("GET") ? PAGE : FORM;
    }

    /** Whether the request says that a page's script sent it, as opposed to merely not asking for a page. */
    public static boolean isScript(HttpServletRequest request) {
        return isHtmx(request) || (request.getHeader("Sec-Fetch-Mode") != null && !isNavigation(request));
    }

    /** A navigation that a service worker has passed on with options of its own has the mode {@code same-origin}. */
    private static boolean isNavigation(HttpServletRequest request) {
        String mode = request.getHeader("Sec-Fetch-Mode");
        String accept =
                Objects.requireNonNullElse(request.getHeader("Accept"), "").toLowerCase(Locale.ROOT);
        return (mode == null || mode.equals("same-origin")) ? accept.contains("text/html") : mode.equals("navigate");
    }

    /** Whether the browser only guesses that it will need the answer, and may throw it away. */
    public static boolean isSpeculative(HttpServletRequest request) {
        return Stream.of("Sec-Purpose", "Purpose", "X-Moz")
                .map(request::getHeader)
                .anyMatch(purpose -> purpose != null && purpose.startsWith("prefetch"));
    }

    public static boolean isWebSocketHandshake(HttpServletRequest request) {
        return request.getHeader("Sec-WebSocket-Version") != null;
    }

    public static boolean isHtmx(HttpServletRequest request) {
        return "true".equalsIgnoreCase(request.getHeader("HX-Request"));
    }
}
