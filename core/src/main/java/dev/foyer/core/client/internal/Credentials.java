package dev.foyer.core.client.internal;

import dev.foyer.core.internal.Problems;
import dev.foyer.core.provider.TokenAuthStyle;
import dev.foyer.core.provider.internal.ProviderRules;
import dev.foyer.core.provider.internal.RequestRules;
import org.jspecify.annotations.Nullable;

/** What a client can prove its identity with. */
public record Credentials(@Nullable String secret) {

    public static final String MISSING_CLIENT_ID = "is missing. Set it to the id that the provider gave this app.";

    public void check(ProviderRules provider, Problems problems) {
        RequestRules requests = provider.requests();
        if (secret == null) {
            problems.check(
                    requests.tokenAuthStyle() != TokenAuthStyle.HEADER,
                    "client-secret",
                    "is missing, and token-auth-style header needs it. Set it.");
            problems.check(
                    requests.pkce() != null,
                    "client-secret",
                    "is missing, and a client without one needs PKCE. Set it, or turn use-pkce on.");
        }
    }

    @Override
    public String toString() {
        return "Credentials[hidden]";
    }
}
