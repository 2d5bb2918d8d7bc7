package dev.foyer.core.flow.internal.logout;

import dev.foyer.core.client.internal.Decryption;
import dev.foyer.core.flow.internal.idtoken.IssuerAudienceCheck;
import dev.foyer.core.flow.internal.idtoken.TimeCheck;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.text.JsonObject;
import dev.foyer.core.internal.text.Text;
import dev.foyer.core.provider.internal.SignedKind;
import dev.foyer.core.provider.internal.discovery.Discovery;
import dev.foyer.core.provider.internal.rules.ProviderRules;
import dev.foyer.core.provider.internal.signature.SignatureCheck;
import dev.foyer.core.provider.internal.signature.SignedToken;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Validates a provider's orders to end sessions (OpenID Connect Back-Channel and Front-Channel Logout 1.0). */
public record LogoutOrders(
        ProviderRules provider,
        Discovery discovery,
        Decryption decryption,
        SignatureCheck signatures,
        IssuerAudienceCheck parties,
        TimeCheck times) {

    private static final String EVENT = "http://schemas.openid.net/event/backchannel-logout";
    private static final Set<String> TYPES = Set.of("", "jwt", "logout+jwt");
    private static final int MAX_LENGTH = 16 * 1024;

    /**
     * A valid logout token.
     *
     * @param acceptedUntil when it stops being valid, and so how long its id must be remembered
     */
    public record LogoutToken(ProviderSession target, String id, Instant acceptedUntil) {}

    /** The same checks, for a token that arrived at that time. */
    public LogoutOrders asOf(Instant arrival) {
        TimeCheck then = new TimeCheck(provider, Clock.fixed(arrival, ZoneOffset.UTC));
        return new LogoutOrders(provider, discovery, decryption, signatures, parties, then);
    }

    /** The numbers are the steps of Back-Channel Logout section 2.6. */
    public LogoutToken backChannel(@Nullable String jwt) {
        checkSupported();
        if (jwt == null || jwt.isBlank()) {
            throw ErrorCode.LOGOUT_TOKEN_MISSING.exception(
                    "The request has no logout_token, or several. Register this URL for back-channel logout only.");
        }
        if (jwt.length() > MAX_LENGTH) {
            throw ErrorCode.LOGOUT_TOKEN_TOO_LARGE.exception(
                    "The logout token is larger than the limit of 16 KB. No provider sends that much.");
        }
        SignedToken token = signatures.verify(decryption.openIfEncrypted(jwt), SignedKind.ID_TOKEN); // 1 to 3
        JsonObject claims = token.claims();
        if (!TYPES.contains(token.type())) {
            throw ErrorCode.ID_TOKEN_TYPE_MISMATCH.exception("The logout token has the type " + Text.quote(token.type())
                    + ", so it was made for another purpose.");
        }
        parties.checkIssuer(token); // 4
        parties.checkAudience(claims);
        Instant acceptedUntil = times.checkLogoutToken(claims);
        ProviderSession target = ProviderSession.of(claims);
        if (target.subject() == null && target.sid() == null) { // 5
            throw ErrorCode.LOGOUT_TOKEN_TARGET_MISSING.exception(
                    "The logout token has neither sub nor sid. Turn one on at the provider.");
        }
        if (Objects.requireNonNullElse(claims.object("events"), JsonObject.EMPTY)
                        .object(EVENT)
                == null) { // 6
            throw ErrorCode.LOGOUT_TOKEN_EVENT_MISSING.exception(
                    "The token lacks the back-channel logout event, so it was made for another purpose.");
        }
        if (claims.has("nonce")) { // 7
            throw ErrorCode.LOGOUT_TOKEN_HAS_NONCE.exception("The token has a nonce, as only an ID token may.");
        }
        String id = claims.string("jti"); // 8
        if (id == null) {
            throw ErrorCode.LOGOUT_TOKEN_ID_MISSING.exception("The logout token's jti is " + claims.describe("jti")
                    + ", so a replay could not be told. Have the provider send it as text.");
        }
        return new LogoutToken(target, id, acceptedUntil);
    }

    /** Nothing signs this order: knowing the {@code sid} is its only proof. Some providers leave the issuer out. */
    public ProviderSession frontChannel(@Nullable String issuer, String sid) {
        checkSupported();
        if (issuer != null
                && !Objects.requireNonNull(discovery.metadata().issuer()).matches(issuer)) {
            throw ErrorCode.LOGOUT_ISSUER_MISMATCH.exception("The logout's iss is " + Text.quote(issuer)
                    + ", which is not " + provider.setting("issuer") + ". Register each provider's own URL.");
        }
        return new ProviderSession(issuer, null, sid);
    }

    private void checkSupported() {
        if (!provider.tokens().idTokenValidation()) {
            throw ErrorCode.LOGOUT_UNSUPPORTED.exception(
                    "Only a provider whose ID tokens are validated can order a logout. Set "
                            + provider.setting("issuer") + ".");
        }
    }
}
