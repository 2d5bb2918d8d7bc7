package dev.foyer.core.http.internal;

import dev.foyer.core.HostPolicy;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.text.Urls;
import java.net.URI;
import java.util.List;

/**
 * Holds a provider's URLs to the host policy.
 *
 * @param forDirectory whether the provider is a customer's, which needs HTTPS and public addresses except on the allowed
 *     private hosts
 */
public record HostCheck(HostPolicy policy, boolean forDirectory) {

    public static HostCheck of(HostPolicy policy) {
        return new HostCheck(policy, false);
    }

    public boolean allows(URI url) {
        return policy.allows(url) && (Urls.isHttps(url) || allowsPrivate(url));
    }

    public void require(URI url) {
        if (!allows(url)) {
            throw ErrorCode.HOST_NOT_ALLOWED.exception(Urls.describe(url) + " " + whyNotAllowed(url));
        }
    }

    public boolean isExplicitlyAllowed(URI url) {
        return policy.isExplicitlyAllowed(url);
    }

    /** The rest of a sentence about a URL that is refused. */
    public String whyNotAllowed(URI url) {
        if (!Urls.isWebUrl(url)) {
            return Urls.whyNoWebUrl(url.toString()) + ". Correct it.";
        }
        return new HostCheck(policy.withAllowed(List.of()), forDirectory).allows(url)
                ? "fails the host policy. Add its host to foyer.hosts.allowed."
                : "fails the host policy. Use HTTPS, or add its host to foyer.hosts.allowed-http"
                        + (allowsPrivate(url) ? "." : " and allowed-private.");
    }

    /** Whether the URL's host may have an address that is not public. */
    boolean allowsPrivate(URI url) {
        return !forDirectory || policy.isAllowedPrivate(url);
    }
}
