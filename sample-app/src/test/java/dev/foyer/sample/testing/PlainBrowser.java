package dev.foyer.sample.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.Form;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.CookieManager;
import java.net.HttpCookie;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.net.ssl.SSLContext;

/** A stand-in for a browser, with no scripts. It keeps cookies, ignores SameSite, and stays on this machine. */
public final class PlainBrowser {
    private static final Set<String> HOSTS = Set.of("localhost", "127.0.0.1");
    private static final int MAX_REDIRECTS = 10;

    private final CookieManager cookies = new CookieManager(null, (url, cookie) -> acceptAsABrowserWould(cookie));
    private final HttpClient http;

    public PlainBrowser() {
        this(HttpClient.newBuilder());
    }

    public PlainBrowser(SSLContext trust) {
        this(HttpClient.newBuilder().sslContext(trust));
    }

    private PlainBrowser(HttpClient.Builder builder) {
        http = builder.version(HttpClient.Version.HTTP_1_1)
                .cookieHandler(cookies)
                .build();
    }

    /** Follows redirects to the page at their end. */
    public HttpResponse<String> open(String url) {
        return follow(get(URI.create(url)));
    }

    /** Posts a form, and follows redirects to the page at their end. */
    public HttpResponse<String> open(String action, Map<String, String> fields) {
        return follow(post(action, fields));
    }

    private HttpResponse<String> follow(HttpResponse<String> first) {
        HttpResponse<String> page = first;
        for (int redirects = 0; page.statusCode() / 100 == 3; redirects++) {
            assertThat(redirects).as("redirects from %s", first.uri()).isLessThan(MAX_REDIRECTS);
            page = get(location(page));
        }
        return page;
    }

    /** Where this URL redirects to, without going there. */
    public URI redirectFrom(String url) {
        return location(get(URI.create(url)));
    }

    /** Posts a form, and returns where the answer redirects to, without going there. */
    public URI submit(String action, Map<String, String> fields) {
        return location(post(action, fields));
    }

    private HttpResponse<String> post(String action, Map<String, String> fields) {
        return send(request(URI.create(action))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(Form.encode(fields))));
    }

    /** The values of the cookies that this URL would be sent. */
    public List<String> cookiesFor(String url) {
        return cookies.getCookieStore().get(URI.create(url)).stream()
                .map(HttpCookie::getValue)
                .toList();
    }

    /** Follows no redirect. */
    public HttpResponse<String> get(URI url) {
        return send(request(url));
    }

    private HttpResponse<String> send(HttpRequest.Builder request) {
        try {
            return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private static HttpRequest.Builder request(URI url) {
        assertThat(url.getHost()).as("the host of %s", url).isIn(HOSTS);
        return HttpRequest.newBuilder(url).timeout(Duration.ofSeconds(60)).header("Accept", "text/html");
    }

    private static URI location(HttpResponse<String> response) {
        return response.headers()
                .firstValue("Location")
                .map(location -> response.uri().resolve(location))
                .orElseThrow(() -> new AssertionError("Not a redirect: " + response + "\n" + response.body()));
    }

    private static boolean acceptAsABrowserWould(HttpCookie cookie) {
        // Browsers send Secure cookies to loopback over HTTP, and none uses the quoted format of RFC 2965.
        cookie.setSecure(false);
        cookie.setVersion(0);
        return true;
    }
}
