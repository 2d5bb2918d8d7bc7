package dev.foyer.core.flow.internal;

import dev.foyer.core.OAuthException;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.internal.Urls;
import dev.foyer.core.provider.internal.Discovery;
import dev.foyer.core.provider.internal.Endpoint;
import dev.foyer.core.provider.internal.LogoutRules;
import dev.foyer.core.provider.internal.ProviderMetadata;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Knows the provider's page that ends its own session (OpenID Connect RP-Initiated Logout 1.0). */
public final class LogoutPage {

    private static final Logger log = LoggerFactory.getLogger(LogoutPage.class);

    private final OAuthClient client;
    private final LogoutRules rules;
    private final Discovery discovery;

    LogoutPage(OAuthClient client, Discovery discovery) {
        this.client = client;
        this.rules = client.provider().internal().logout();
        this.discovery = discovery;
    }

    /** The URL to send the browser to; null if there is no such page, or it is not to be used. */
    public @Nullable String url(@Nullable String idToken, URI returnUrl) {
        URI page = rules.providerLogout() && (idToken != null || !rules.needsIdToken()) ? page() : null;
        if (page == null) {
            return null;
        }
        Map<String, String> parameters = new LinkedHashMap<>();
        parameters.put("client_id", client.clientId());
        LogoutRules.NonStandardPage own = rules.nonStandardPage();
        if (own != null && own.path().equals(page.getRawPath())) {
            parameters.put(own.returnParameter(), returnUrl.toString());
        } else {
            parameters.put("post_logout_redirect_uri", returnUrl.toString());
            parameters.compute("id_token_hint", (name, none) -> idToken);
        }
        return Urls.withQuery(page.toString(), parameters);
    }

    private @Nullable URI page() {
        try {
            ProviderMetadata metadata = discovery.metadata();
            if (metadata.has(Endpoint.LOGOUT)) {
                return metadata.url(Endpoint.LOGOUT);
            }
            return rules.nonStandardPage() == null
                    ? null
                    : metadata.url(Endpoint.AUTH)
                            .resolve(rules.nonStandardPage().path());
        } catch (OAuthException e) {
            log.warn(
                    "A logout passes over the page of provider {}. {}",
                    client.provider().id(),
                    e.getMessage());
            return null;
        }
    }
}
