package dev.foyer.core.flow.internal;

import dev.foyer.core.OAuthException;
import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.audit.internal.AuditTrail;
import dev.foyer.core.client.internal.DpopKey;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.Problems;
import dev.foyer.core.internal.observe.Observers;
import dev.foyer.core.internal.observe.Operation;
import dev.foyer.core.provider.internal.ProviderRules;
import dev.foyer.core.token.OAuthToken;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Trades a refresh token for new tokens (RFC 6749 section 6), and validates them like a login's. */
public final class Refresh {

    private final ProviderRules provider;
    private final TokenEndpoint tokenEndpoint;
    private final TokenVerifier tokenVerifier;
    private final Observers observers;

    Refresh(ProviderRules provider, TokenEndpoint tokenEndpoint, TokenVerifier tokenVerifier, Observers observers) {
        this.provider = provider;
        this.tokenEndpoint = tokenEndpoint;
        this.tokenVerifier = tokenVerifier;
        this.observers = observers;
    }

    /**
     * Returns the new token.
     *
     * @param rotated is told of a new refresh token as soon as it arrives. The old one is spent by then, even if a
     *     later step fails
     */
    public Admitted refresh(OAuthToken previous, AuditTrail trail, Consumer<String> rotated) {
        return observers.observe(Operation.REFRESH, report -> {
            report.traceId(trail.traceId());
            return renew(previous, trail, rotated);
        });
    }

    private Admitted renew(OAuthToken previous, AuditTrail trail, Consumer<String> rotated) {
        try {
            TokenOrigin.check(previous, provider);
            if (previous.refreshToken() == null) {
                throw noRefreshToken(provider.id());
            }
            TokenReply reply = tokenEndpoint.refresh(previous.refreshToken(), dpopKeyFor(previous));
            if (reply.refreshToken() != null) {
                rotated.accept(reply.refreshToken());
            }
            Admitted admitted = tokenVerifier.verifyRefresh(reply, previous, trail);
            OAuthToken token = admitted.token();
            trail.of(token.user())
                    .record(
                            AuditEvent.Type.TOKEN_REFRESHED,
                            Map.of(
                                    "rotated",
                                    String.valueOf(!previous.refreshToken().equals(token.refreshToken()))));
            return admitted;
        } catch (OAuthException e) {
            throw trail.failed(AuditEvent.Type.TOKEN_REFRESH_FAILED, e);
        }
    }

    /** A session from before DPoP was turned on gets its key now. One that has a key keeps it, whatever the settings. */
    private @Nullable DpopKey dpopKeyFor(OAuthToken previous) {
        return previous.dpopKey() == null && provider.assurance().dpop()
                ? DpopKey.generate()
                : DpopKey.parse(previous.dpopKey());
    }

    public static OAuthException noRefreshToken(String providerId) {
        return ErrorCode.REFRESH_TOKEN_MISSING.exception(
                "The provider gave no refresh token. Most want the scope offline_access; add it to "
                        + Problems.providerSetting(providerId, "scopes") + ".");
    }
}
