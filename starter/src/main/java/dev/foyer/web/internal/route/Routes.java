package dev.foyer.web.internal.route;

import dev.foyer.core.OAuthException;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.core.flow.internal.Protocol;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.Problems;
import dev.foyer.core.internal.Text;
import dev.foyer.web.internal.Addresses;
import dev.foyer.web.internal.Logins;
import dev.foyer.web.internal.OwnPage;
import dev.foyer.web.internal.Principals;
import dev.foyer.web.internal.RequestSessions;
import dev.foyer.web.internal.WebSettings;
import dev.foyer.web.internal.guard.Dispatchers;
import dev.foyer.web.internal.guard.GuardedMappings;
import dev.foyer.web.internal.page.Pages;
import dev.foyer.web.internal.page.Refusals;
import dev.foyer.web.internal.page.Responses;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.servlet.HandlerExecutionChain;

/**
 * Maps Foyer's paths. It is a mapping of its own so that nothing that an app applies to all its controllers, such as an
 * interceptor or a model attribute that asks for the user, can stand between a person and the login.
 */
public final class Routes implements GuardedMappings.OwnMapping, Ordered {

    private final Map<String, Map<String, Route>> byPath = new HashMap<>();
    private final Map<URI, Map<String, Route>> byRedirectUri = new LinkedHashMap<>();
    private final Set<String> scriptPaths;
    private final List<String> unknownProviderPaths;
    private final String base;
    private final Addresses addresses;
    private final Logins logins;
    private final Refusals refusals;
    private final AppCors cors;

    public Routes(
            OAuthEngine engine,
            RequestSessions parts,
            Logouts logouts,
            Refusals refusals,
            Pages pages,
            AppCors cors,
            CallbackThreads threads) {
        this.addresses = parts.addresses();
        this.logins = parts.logins();
        this.refusals = refusals;
        this.cors = cors;
        WebSettings settings = parts.settings();
        base = settings.basePath();
        PageRoutes ownPages = new PageRoutes(parts, pages);
        SessionRoutes session = new SessionRoutes(parts, logouts, pages);

        for (OwnPage page : OwnPage.values()) {
            if (!settings.appPages().containsKey(page)) {
                byPath.put(base + page.path(), Map.of("GET", ownPages.routeOf(page)));
            }
        }
        Map<String, Object> clientKeys = Map.of(
                "keys",
                engine.clients().stream()
                        .flatMap(client -> client.internal().publicKeys().stream())
                        .distinct()
                        .toList());
        byPath.put(
                base + "/jwks",
                Map.of("GET", (request, response) -> Responses.json(response, 200, "application/json", clientKeys)));
        byPath.put(base + "/session", Map.of("GET", session::describe));
        byPath.put(base + "/logout", Map.of("GET", session::confirmLogout, "POST", session::logout));
        scriptPaths = Set.of(base + "/session", base + "/logout");

        for (Protocol protocol : engine.internal().all()) {
            String id = protocol.client().provider().id();
            Route callback = new CallbackRoute(protocol, parts, refusals, pages, threads);
            Map<String, Route> callbacks = Map.of("GET", callback, "POST", callback);
            byPath.put(
                    settings.loginPath(id),
                    Map.of(
                            "GET",
                            (request, response) -> refusals.sendToProvider(
                                    request, response, id, addresses.returnTo(request), logins.stepUpOf(request, id))));
            ProviderLogoutRoutes providerLogout = new ProviderLogoutRoutes(protocol, parts);
            byPath.put(base + "/backchannel-logout/" + id, Map.of("POST", providerLogout::backChannel));
            byPath.put(base + "/frontchannel-logout/" + id, Map.of("GET", providerLogout::frontChannel));
            URI redirectUri = protocol.client().redirectUri();
            if (redirectUri == null) {
                byPath.put(settings.callbackPath(id), callbacks);
            } else {
                byRedirectUri.put(redirectUri, callbacks);
            }
        }
        unknownProviderPaths = List.of(
                base + "/login/", base + "/callback/", base + "/backchannel-logout/", base + "/frontchannel-logout/");
    }

    /** Two providers that share a redirect URI cannot be told apart, which is what a mix-up attack needs. */
    public static void checkRedirectUris(List<OAuthClient> clients, String basePath, Problems problems) {
        Map<String, String> owners = new HashMap<>();
        clients.stream()
                .filter(client -> client.redirectUri() == null)
                .map(client -> client.provider().id())
                .forEach(id -> owners.put(basePath + "/callback/" + id, id));
        for (OAuthClient client : clients) {
            String id = client.provider().id();
            String other = client.redirectUri() == null
                    ? null
                    : owners.putIfAbsent(client.redirectUri().getRawPath(), id);
            problems.ofProvider(id)
                    .check(
                            other == null,
                            "redirect-uri",
                            "has the same path as that of the provider " + other + ". Give each provider its own.");
        }
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public @Nullable HandlerExecutionChain getHandler(HttpServletRequest request) {
        String path = addresses.appPath(request);
        Map<String, Route> routes = find(request, path);
        if (routes == null) {
            return null;
        }
        // These routes ask for the session themselves, where they need it.
        Principals.handlerIsDone(request);
        return new HandlerExecutionChain((GuardedMappings.OwnHandler) (sameRequest, response) -> {
            if (!scriptPaths.contains(path) || isFromOwnOrigin(sameRequest) || cors.admits(sameRequest, response)) {
                dispatch(routes, sameRequest, response);
            }
        });
    }

    /** For those who ask before the request has reached a servlet. */
    public boolean serves(HttpServletRequest request) {
        return find(request, addresses.appPath(request)) != null && Dispatchers.isForOne(request);
    }

    private @Nullable Map<String, Route> find(HttpServletRequest request, String path) {
        for (Map.Entry<URI, Map<String, Route>> callback : byRedirectUri.entrySet()) {
            // The app may have a page at the same path, most often at its root.
            if (path.equals(addresses.appPath(request, callback.getKey()))
                    && logins.steps().looksLikeACallback(request)) {
                return callback.getValue();
            }
        }
        Map<String, Route> routes = byPath.get(path);
        if (routes == null
                && path.startsWith(base)
                && unknownProviderPaths.stream().anyMatch(path::startsWith)) {
            return Map.of("GET", Routes::unknownProvider, "POST", Routes::unknownProvider);
        }
        return routes;
    }

    /** Spring cannot tell, behind a proxy that only {@code public-url} describes, and would apply its CORS rules. */
    private boolean isFromOwnOrigin(HttpServletRequest request) {
        String origin = request.getHeader("Origin");
        return origin != null && origin.equals(addresses.origin(request));
    }

    private void dispatch(Map<String, Route> routes, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Route route = routes.get(request.getMethod());
        if (route == null) {
            response.setStatus(HttpServletResponse.SC_METHOD_NOT_ALLOWED);
            response.setHeader("Allow", String.join(", ", new TreeSet<>(routes.keySet())));
            return;
        }
        try {
            route.handle(request, response);
        } catch (OAuthException refusal) {
            refusals.answer(request, response, refusal);
        }
    }

    private static void unknownProvider(HttpServletRequest request, HttpServletResponse response) {
        throw ErrorCode.PROVIDER_UNKNOWN.exception("No provider is served at " + Text.quote(request.getRequestURI())
                + ". Check the link, or the redirect URI that is registered.");
    }
}
