package dev.foyer.web.testing;

import java.net.HttpCookie;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** A browser's cookies. The JDK's own jar knows neither SameSite nor any clock but the system's. */
final class CookieJar {
    private final Map<Key, Cookie> cookies = new LinkedHashMap<>();
    private final Clock clock;

    private record Key(String host, String path, String name) {
        boolean covers(URI url) {
            return host.equals(url.getHost())
                    && (url.getRawPath() + "/").startsWith(path.endsWith("/") ? path : path + "/");
        }
    }

    private record Cookie(String value, Instant expiry, boolean secure, String header) {
        boolean crossesSites(String method) {
            return header.contains("SameSite=None") || (method.equals("GET") && !header.contains("SameSite=Strict"));
        }
    }

    CookieJar(Clock clock) {
        this.clock = clock;
    }

    synchronized void store(URI url, String header) {
        HttpCookie cookie = HttpCookie.parse(header).get(0);
        Instant expiry = cookie.getMaxAge() < 0 ? Instant.MAX : clock.instant().plusSeconds(cookie.getMaxAge());
        cookies.put(
                new Key(url.getHost(), Objects.requireNonNullElse(cookie.getPath(), "/"), cookie.getName()),
                new Cookie(cookie.getValue(), expiry, cookie.getSecure(), header));
    }

    /** The values that go with a request, by name. */
    synchronized Map<String, String> select(String method, URI url, boolean crossSite) {
        Map<String, String> selected = new LinkedHashMap<>();
        cookies.forEach((key, cookie) -> {
            if (key.covers(url)
                    && clock.instant().isBefore(cookie.expiry())
                    && (!cookie.secure() || url.getScheme().equals("https"))
                    && (!crossSite || cookie.crossesSites(method))) {
                selected.put(key.name(), cookie.value());
            }
        });
        return selected;
    }
}
