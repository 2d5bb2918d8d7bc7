package dev.foyer.web.internal;

import dev.foyer.core.flow.internal.Protocols;
import jakarta.servlet.http.HttpServletRequest;
import java.util.stream.Stream;

/** Recognises the requests that are steps of a login, also at paths that the app uses for pages of its own. */
public final class LoginSteps {

    private final Protocols protocols;
    private final WebSettings settings;
    private final Addresses addresses;

    LoginSteps(Protocols protocols, WebSettings settings, Addresses addresses) {
        this.protocols = protocols;
        this.settings = settings;
        this.addresses = addresses;
    }

    /** Whether the request is an answer from a provider at an explicit {@code redirect-uri}. */
    public boolean looksLikeACallback(HttpServletRequest request) {
        return isAtARedirectUri(request)
                && ((hasAnAnswer(request) && request.getParameter("state") != null) || looksSigned(request));
    }

    public boolean isAtARedirectUri(HttpServletRequest request) {
        String path = addresses.appPath(request);
        return protocols.all().stream()
                .map(protocol -> protocol.client().redirectUri())
                .anyMatch(url -> url != null && path.equals(addresses.appPath(request, url)));
    }

    /** If such a request is sent to the login, it is sent there without end. */
    public boolean isPartOfALogin(HttpServletRequest request) {
        String path = addresses.appPath(request);
        return Stream.of("/login", "/callback", "/error")
                        .anyMatch(route -> LocalPath.isUnder(settings.basePath() + route, path))
                || settings.appPages().containsValue(path)
                || (isAtARedirectUri(request) && hasAnAnswer(request))
                || isAStrayCallback(request);
    }

    /** One that has ended up at a page, say because a proxy changed its path. */
    private boolean isAStrayCallback(HttpServletRequest request) {
        return request.getMethod().equals("GET") && (hasOurState(request) || looksSigned(request));
    }

    private boolean hasOurState(HttpServletRequest request) {
        String state = request.getParameter("state");
        return state != null
                && protocols.all().stream()
                        .anyMatch(protocol -> protocol.loginFinish().isOurState(state));
    }

    private boolean looksSigned(HttpServletRequest request) {
        return protocols.all().stream()
                .anyMatch(protocol -> protocol.loginFinish().looksSigned(request::getParameter));
    }

    private static boolean hasAnAnswer(HttpServletRequest request) {
        return request.getParameter("code") != null || request.getParameter("error") != null;
    }
}
