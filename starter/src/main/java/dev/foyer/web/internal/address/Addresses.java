package dev.foyer.web.internal.address;

import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.text.Text;
import dev.foyer.core.internal.text.Urls;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Translates between the paths that the app's handlers have and the URLs that browsers use.
 *
 * <p>An <i>app path</i> is what a controller maps. A <i>browser path</i> has the public prefix in front: the path of
 * {@code public-url} or else the context path, and then the DispatcherServlet's own path.
 */
public record Addresses(WebSettings settings, String servletPath) {

    public static final String RETURN_TO = "return_to";

    /** A link with a longer one would not fit in the servlet container's headers. */
    private static final int MAX_RETURN_TO_IN_LINK = 6 * 1024;

    public Addresses {
        servletPath = Urls.withoutFinalSlash(servletPath.replace("*", ""));
    }

    /** The request's app path, still percent-encoded. */
    public String appPath(HttpServletRequest request) {
        return appPath(request.getContextPath(), request.getRequestURI());
    }

    /** The same for what is about to run. In an include, the request's own path is that of the including page. */
    public String targetPath(HttpServletRequest request) {
        if (request.getDispatcherType() != DispatcherType.INCLUDE) {
            return appPath(request);
        }
        // A servlet that is included by name has no path, and the empty one is never public.
        return request.getAttribute(RequestDispatcher.INCLUDE_REQUEST_URI) instanceof String uri
                ? appPath(String.valueOf(request.getAttribute(RequestDispatcher.INCLUDE_CONTEXT_PATH)), uri)
                : "";
    }

    private String appPath(String contextPath, String uri) {
        String path = without(servletPath, without(contextPath, uri));
        return path.isEmpty() ? "/" : path;
    }

    /** The app path at which a URL of this app is served. One with no host is an app path already. */
    public String appPath(HttpServletRequest request, URI url) {
        String path = url.isAbsolute() ? without(prefix(request) + servletPath, url.getRawPath()) : url.getRawPath();
        return path.isEmpty() ? "/" : path;
    }

    public String browserPath(HttpServletRequest request, String appPath) {
        return prefix(request) + servletPath + appPath;
    }

    /** The browser path and query of the request, exactly as they were sent. */
    public String current(HttpServletRequest request) {
        // After a forward, the request's own getters describe its target.
        boolean forwarded = request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI) != null;
        Object uri = forwarded ? request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI) : request.getRequestURI();
        Object query =
                forwarded ? request.getAttribute(RequestDispatcher.FORWARD_QUERY_STRING) : request.getQueryString();
        Object context =
                forwarded ? request.getAttribute(RequestDispatcher.FORWARD_CONTEXT_PATH) : request.getContextPath();
        String path = prefix(request) + without(String.valueOf(context), String.valueOf(uri));
        return Objects.requireNonNullElse(LocalPath.clean(query == null ? path : path + "?" + query), root(request));
    }

    /** The browser path that the {@code return_to} parameter names, with or without the prefix; else the root. */
    public String returnTo(HttpServletRequest request) {
        String path = LocalPath.clean(request.getParameter(RETURN_TO));
        if (path == null) {
            return root(request);
        }
        return LocalPath.isUnder(prefix(request), path) ? path : browserPath(request, path);
    }

    public String root(HttpServletRequest request) {
        return browserPath(request, "/");
    }

    /** A link to the app's root. */
    public String home(HttpServletRequest request) {
        return link(root(request));
    }

    /** A browser path as the value of a link or a Location header. */
    public String link(String browserPath) {
        URI publicUrl = settings.publicUrl();
        return publicUrl == null ? browserPath : Urls.origin(publicUrl) + browserPath;
    }

    /** A link to an app path, with parameters and the place to return to. */
    public String link(
            HttpServletRequest request, String appPath, Map<String, String> parameters, @Nullable String returnTo) {
        return link(browserPath(request, appPath, parameters, returnTo));
    }

    public String browserPath(
            HttpServletRequest request, String appPath, Map<String, String> parameters, @Nullable String returnTo) {
        Map<String, String> query = new LinkedHashMap<>(parameters);
        if (returnTo != null
                && !returnTo.equals(root(request))
                && Urls.encode(returnTo).length() <= MAX_RETURN_TO_IN_LINK) {
            query.put(RETURN_TO, returnTo);
        }
        return Urls.withQuery(browserPath(request, appPath), query);
    }

    /** The app's origin as browsers know it; null if the request's Host header is no host. */
    public @Nullable String origin(HttpServletRequest request) {
        URI url = settings.publicUrl() != null ? settings.publicUrl() : requestOrigin(request);
        return url == null ? null : Urls.origin(url);
    }

    public boolean isHttps(HttpServletRequest request) {
        URI publicUrl = settings.publicUrl();
        return publicUrl != null ? Urls.isHttps(publicUrl) : request.isSecure();
    }

    /** The absolute URL of an app path, for a provider to send the browser to. */
    public URI absolute(HttpServletRequest request, String appPath) {
        String origin = origin(request);
        URI url = origin == null ? null : Urls.parse(origin + browserPath(request, appPath));
        if (url == null) {
            throw ErrorCode.REDIRECT_URI_INVALID.exception("No URL can be made from the request's host "
                    + Text.quote(request.getServerName()) + ". Set foyer.public-url.");
        }
        return url;
    }

    /** The same with no request at hand: under {@code public-url}, or else under the given URL of the context. */
    public String absolute(String contextUrl, String appPath) {
        URI publicUrl = settings.publicUrl();
        String root = publicUrl == null ? contextUrl : link(Urls.withoutFinalSlash(publicUrl.getRawPath()));
        return root + servletPath + appPath;
    }

    private String prefix(HttpServletRequest request) {
        URI publicUrl = settings.publicUrl();
        String prefix = Urls.withoutFinalSlash(publicUrl != null ? publicUrl.getRawPath() : request.getContextPath());
        // The client or a header spells the context path, and "//host" would leave the app.
        return prefix.equals(LocalPath.clean(prefix)) ? prefix : "";
    }

    private static @Nullable URI requestOrigin(HttpServletRequest request) {
        String host = request.getServerName();
        boolean bareIpv6 = host.contains(":") && !host.startsWith("[");
        return Urls.parse(
                request.getScheme() + "://" + (bareIpv6 ? "[" + host + "]" : host) + ":" + request.getServerPort());
    }

    private static String without(String prefix, String path) {
        return LocalPath.isUnder(prefix, path) ? path.substring(prefix.length()) : path;
    }
}
