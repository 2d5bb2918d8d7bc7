package dev.foyer.core.flow.internal;

import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.Text;
import dev.foyer.core.internal.Urls;
import java.net.URI;
import java.util.Map;

/** Keeps one provider's access tokens from being sent to another of the app's providers. */
public final class TokenDestinations {

    private final Map<String, ProviderTerritory> territories;

    /** Takes them by provider id. */
    public TokenDestinations(Map<String, ProviderTerritory> territories) {
        this.territories = territories;
    }

    /** Refuses a web URL that is more another provider's than that of the token's. One that is nobody's passes. */
    public void check(String providerId, URI url) {
        ProviderTerritory own = territories.get(providerId);
        territories.forEach((otherId, other) -> {
            int depth = otherId.equals(providerId) ? ProviderTerritory.OUTSIDE : other.depthOf(url);
            if (depth != ProviderTerritory.OUTSIDE && (own == null || !own.reaches(url, depth))) {
                throw ErrorCode.TOKEN_PROVIDER_MISMATCH.exception("The token is from the provider "
                        + Text.quote(providerId) + ", but " + Urls.describe(url) + " belongs to " + otherId
                        + ". Call it only for people who signed in there; see user().provider().");
            }
        });
    }
}
