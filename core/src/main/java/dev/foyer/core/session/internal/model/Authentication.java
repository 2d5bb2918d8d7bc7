package dev.foyer.core.session.internal.model;

import dev.foyer.core.flow.internal.callback.Login;
import dev.foyer.core.internal.settings.Demand;
import dev.foyer.core.internal.text.JsonObject;
import dev.foyer.core.provider.internal.rules.ProviderRules;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How a person authenticated at the provider, by their login's ID token. No refresh changes it: the person takes no part
 * in one, and some providers stamp it with a new {@code auth_time}.
 *
 * @param stepUp whether the login asked for a better authentication than every login does, or for scopes in vain
 */
public record Authentication(@Nullable String acr, @Nullable Instant time, boolean stepUp) {

    public static Authentication of(Login login, JsonObject claims, Demand usual, ProviderRules provider, Instant now) {
        Instant time = claims.epochSeconds("auth_time");
        boolean plausible =
                time != null && !time.isAfter(now.plus(provider.tokens().leeway()));
        return new Authentication(
                claims.string("acr"),
                plausible ? time : null,
                !login.demand().equals(usual) || !login.token().scopes().containsAll(login.scopes()));
    }
}
