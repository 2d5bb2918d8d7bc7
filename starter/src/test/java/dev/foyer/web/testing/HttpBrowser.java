package dev.foyer.web.testing;

import dev.foyer.core.testing.Form;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/**
 * Speaks HTTP as a browser does: it keeps cookies by their rules and sends the headers of a navigation. It connects to
 * loopback only.
 *
 * <p>An address is a URL, or a path on the app that is sent exactly as written. A header is {@code "Name: value"}, and
 * takes the place of the browser's own.
 */
public final class HttpBrowser {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1");
    private static final int MAX_STEPS = 10;

    private final CookieJar jar;
    private String origin;
    private UnaryOperator<String> proxy = UnaryOperator.identity();
    private List<String> proxyHeaders = List.of();
    private boolean blocksCookies;

    public HttpBrowser(String origin, Clock clock) {
        this.origin = origin;
        this.jar = new CookieJar(clock);
    }

    /** Plays a reverse proxy too, which publishes the app's inner path at this URL and adds these headers. */
    public HttpBrowser behindProxy(String publicUrl, String innerPath, String... headers) {
        String inner = origin + innerPath;
        origin = originOf(URI.create(publicUrl));
        proxy = url -> url.startsWith(publicUrl + "/") ? inner + url.substring(publicUrl.length()) : url;
        proxyHeaders = List.of(headers);
        return this;
    }

    public HttpBrowser blockingCookies() {
        blocksCookies = true;
        return this;
    }

    /** Navigates, and goes on through redirects and self-submitting forms until a page stays. */
    public Page open(String address) {
        return finish(get(address));
    }

    /** The first step of a navigation from the address bar. */
    public Page get(String address, String... headers) {
        return navigate("GET", resolve(address), null, false, Map.of(), headers);
    }

    /** Posts an empty form from a page of the app. */
    public Page post(String address, String... headers) {
        return navigate("POST", resolve(address), resolve("/"), false, Map.of(), headers);
    }

    /** Sends the cookies and these headers alone, as a script or an older browser might. */
    public Page send(String method, String address, String... headers) {
        return exchange(method, resolve(address), false, "", List.of(headers));
    }

    /** Posts these fields and no header of a browser's, as another server would. */
    public Page sendForm(String address, Map<String, String> fields) {
        return exchange(
                "POST",
                resolve(address),
                false,
                Form.encode(fields),
                List.of("Content-Type: application/x-www-form-urlencoded"));
    }

    public Page sendJson(String address, String json) {
        return exchange("POST", resolve(address), false, json, List.of("Content-Type: application/json"));
    }

    /** One step on: follows the redirect, or submits the page's form. */
    public Page next(Page page) {
        if (page.location() != null) {
            return navigate("GET", page.url().resolve(page.location()), page.url(), page.crossSite(), Map.of());
        }
        Element form = page.html().expectFirst("form[method=post]");
        Map<String, String> fields = new LinkedHashMap<>();
        form.select("input").forEach(input -> fields.put(input.attr("name"), input.val()));
        return navigate("POST", page.url().resolve(form.attr("action")), page.url(), false, fields);
    }

    /** Goes on until a page stays, and fails on a loop. */
    public Page finish(Page start) {
        Page page = start;
        for (int step = 0; step < MAX_STEPS; step++) {
            if (page.location() == null && !page.body().contains("forms[0].submit()")) {
                return page;
            }
            page = next(page);
        }
        throw new AssertionError("The browser is in a loop at " + page.url());
    }

    /** The cookies that a request for this address would carry, by name. */
    public Map<String, String> cookies(String address) {
        return jar.select("GET", resolve(address), false);
    }

    public void setCookie(String name, String value) {
        jar.store(resolve("/"), name + "=" + value);
    }

    private Page navigate(
            String method, URI url, URI from, boolean leftTheSite, Map<String, String> form, String... extra) {
        boolean crossSite = leftTheSite || (from != null && !from.getHost().equals(url.getHost()));
        List<String> headers = new ArrayList<>(List.of(
                "Accept: text/html,*/*;q=0.8",
                "Sec-Fetch-Mode: navigate",
                "Sec-Fetch-Site: " + (crossSite ? "cross-site" : from == null ? "none" : "same-origin")));
        if (method.equals("POST")) {
            headers.add("Origin: " + originOf(from));
            headers.add("Content-Type: application/x-www-form-urlencoded");
        }
        headers.addAll(List.of(extra));
        return exchange(method, url, crossSite, Form.encode(form), headers);
    }

    private Page exchange(String method, URI url, boolean crossSite, String body, List<String> headers) {
        URI target = URI.create(proxy.apply(url.toString()));
        if (!LOOPBACK.contains(target.getHost())) {
            throw new AssertionError("The browser was sent away to " + url);
        }
        HttpRequest.Builder request = HttpRequest.newBuilder(target)
                .timeout(Duration.ofSeconds(60))
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        Stream.concat(headers.stream(), proxyHeaders.stream())
                .map(header -> header.split(": ", 2))
                .forEach(header -> request.setHeader(header[0], header[1]));
        Map<String, String> cookies = jar.select(method, url, crossSite);
        if (!cookies.isEmpty()) {
            request.header(
                    "Cookie",
                    cookies.entrySet().stream()
                            .map(cookie -> cookie.getKey() + "=" + cookie.getValue())
                            .collect(Collectors.joining("; ")));
        }
        HttpResponse<String> response = call(request.build());
        Page page = new Page(url, crossSite, response.statusCode(), response.headers(), response.body());
        if (!blocksCookies) {
            page.setCookies().forEach(cookie -> jar.store(url, cookie));
        }
        return page;
    }

    private URI resolve(String address) {
        return URI.create(address.startsWith("/") ? origin + address : address);
    }

    private static String originOf(URI url) {
        return url.getScheme() + "://" + url.getRawAuthority();
    }

    private static HttpResponse<String> call(HttpRequest request) {
        try {
            return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
