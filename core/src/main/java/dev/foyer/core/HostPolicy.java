package dev.foyer.core;

import dev.foyer.core.internal.text.HostPattern;
import dev.foyer.core.internal.text.Urls;
import java.net.URI;
import java.util.Collection;
import java.util.List;

/**
 * Says which URLs Foyer may call or send a browser to: HTTPS, plain HTTP only to listed hosts, and, if there is a list
 * of allowed hosts, only those.
 *
 * <p>In a host pattern {@code *} stands for any characters and {@code ?} for one; {@code .example.com} is that domain
 * and its subdomains.
 */
public final class HostPolicy {

    private static final HostPolicy DEFAULT =
            new HostPolicy(List.of(), patterns(List.of("localhost", "127.0.0.1", "::1")), List.of());

    private final List<HostPattern> allowed;
    private final List<HostPattern> allowedHttp;
    private final List<HostPattern> allowedPrivate;

    private HostPolicy(List<HostPattern> allowed, List<HostPattern> allowedHttp, List<HostPattern> allowedPrivate) {
        this.allowed = allowed;
        this.allowedHttp = allowedHttp;
        this.allowedPrivate = allowedPrivate;
    }

    /** HTTPS to any host, and HTTP to localhost, 127.0.0.1 and ::1. */
    public static HostPolicy defaults() {
        return DEFAULT;
    }

    /** This policy, limited to the given hosts. No patterns means no limit. */
    public HostPolicy withAllowed(Collection<String> hostPatterns) {
        return new HostPolicy(patterns(hostPatterns), allowedHttp, allowedPrivate);
    }

    /** This policy, with plain HTTP allowed to the given hosts and no others. */
    public HostPolicy withAllowedHttp(Collection<String> hostPatterns) {
        return new HostPolicy(allowed, patterns(hostPatterns), allowedPrivate);
    }

    /** This policy, in which a directory's providers may be on the given hosts though their addresses are not public. */
    public HostPolicy withAllowedPrivate(Collection<String> hostPatterns) {
        return new HostPolicy(allowed, allowedHttp, patterns(hostPatterns));
    }

    /** Whether the URL passes. One without a scheme is tried as HTTP and then as HTTPS; what is no URL fails. */
    public boolean allows(String url) {
        List<String> candidates = url.contains("://") ? List.of(url) : List.of("http://" + url, "https://" + url);
        return candidates.stream().map(Urls::parse).anyMatch(candidate -> candidate != null && allows(candidate));
    }

    /** Whether the absolute URL passes. */
    public boolean allows(URI url) {
        return Urls.isWebUrl(url)
                && (Urls.isHttps(url) || HostPattern.anyMatches(allowedHttp, Urls.host(url)))
                && (allowed.isEmpty() || isExplicitlyAllowed(url));
    }

    /** Whether the URL's host is on the list of allowed hosts, as opposed to passing because there is no list. */
    public boolean isExplicitlyAllowed(URI url) {
        return Urls.isWebUrl(url) && HostPattern.anyMatches(allowed, Urls.host(url));
    }

    /** Whether the URL's host is among those of {@link #withAllowedPrivate}. */
    public boolean isAllowedPrivate(URI url) {
        return Urls.isWebUrl(url) && HostPattern.anyMatches(allowedPrivate, Urls.host(url));
    }

    private static List<HostPattern> patterns(Collection<String> patterns) {
        return patterns.stream().map(HostPattern::of).toList();
    }
}
