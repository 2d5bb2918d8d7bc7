package dev.foyer.web.testing;

import com.nimbusds.jose.util.JSONObjectUtils;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.text.ParseException;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/**
 * One response, as an {@link HttpBrowser} got it.
 *
 * @param crossSite whether another site led the browser here, which the redirects that follow inherit
 */
public record Page(URI url, boolean crossSite, int status, HttpHeaders headers, String body) {
    /** All values of the header, joined by commas; null if there is none. */
    public String header(String name) {
        List<String> values = headers.allValues(name);
        return values.isEmpty() ? null : String.join(", ", values);
    }

    public String location() {
        return header("Location");
    }

    public List<String> setCookies() {
        return headers.allValues("Set-Cookie");
    }

    public String pathAndQuery() {
        return url.getRawPath() + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery());
    }

    public Document html() {
        return Jsoup.parse(body, url.toString());
    }

    /** Where the first link whose text holds this label leads, as it is written. */
    public String link(String label) {
        return html().expectFirst("a:contains(" + label + ")").attr("href");
    }

    public Map<String, Object> json() {
        try {
            return JSONObjectUtils.parse(body);
        } catch (ParseException e) {
            throw new AssertionError("Not JSON: " + this, e);
        }
    }

    /** The status and Foyer's error code, from a page or a problem document, as in {@code 403 role_required}. */
    public String refusal() {
        boolean problem = String.valueOf(header("Content-Type")).startsWith("application/problem+json");
        return status + " "
                + (problem ? json().get("code") : html().select("main").attr("data-error"));
    }
}
