package dev.foyer.core.provider.internal;

import dev.foyer.core.internal.Urls;
import java.net.URI;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Where a provider is.
 *
 * @param discoveryUrl null if the settings leave nothing to discover
 */
public record EndpointRules(
        @Nullable Issuer issuer, @Nullable URI discoveryUrl, boolean issuerMatch, Map<Endpoint, URI> explicit) {

    /** Every URL that the settings name, by setting. */
    public Map<String, URI> bySetting() {
        Map<String, URI> urls = new TreeMap<>();
        explicit.forEach((endpoint, url) -> urls.put(endpoint.setting(), url));
        if (discoveryUrl != null) {
            boolean derived = issuer != null && Urls.origin(issuer.url()).equals(Urls.origin(discoveryUrl));
            urls.put(derived ? "issuer" : "discovery-url", discoveryUrl);
        }
        return urls;
    }
}
