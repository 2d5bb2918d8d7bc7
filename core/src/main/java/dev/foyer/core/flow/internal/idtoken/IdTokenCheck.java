package dev.foyer.core.flow.internal.idtoken;

import com.nimbusds.jose.util.Base64URL;
import dev.foyer.core.flow.internal.grant.TokenReply;
import dev.foyer.core.flow.internal.state.PendingLogin;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.crypto.Base64Url;
import dev.foyer.core.internal.crypto.Digests;
import dev.foyer.core.internal.settings.Demand;
import dev.foyer.core.internal.text.Json;
import dev.foyer.core.internal.text.JsonObject;
import dev.foyer.core.internal.text.Text;
import dev.foyer.core.provider.internal.SignedKind;
import dev.foyer.core.provider.internal.claims.ClaimsRequest;
import dev.foyer.core.provider.internal.rules.ProviderRules;
import dev.foyer.core.provider.internal.signature.SignatureCheck;
import dev.foyer.core.provider.internal.signature.SignedToken;
import dev.foyer.core.token.OAuthToken;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Validates ID tokens. The numbers are the steps of OpenID Connect Core 1.0, section 3.1.3.7. */
public record IdTokenCheck(
        ProviderRules provider,
        SignatureCheck signatures,
        IssuerAudienceCheck parties,
        TimeCheck times,
        NonceCheck nonces) {

    private static final Set<String> TYPES = Set.of("", "jwt", "jose", "jws", "id_token+jwt", "id+jwt");
    private static final int MAX_SUBJECT_LENGTH = 255;

    /** The validated claims of a login's ID token; null if there is none, or this provider's are not validated. */
    public @Nullable JsonObject atLogin(TokenReply reply, PendingLogin login, Instant startedAt) {
        if (reply.idToken() == null && provider.tokens().idTokenRequired()) {
            throw ErrorCode.ID_TOKEN_MISSING.exception("The token reply's id_token is "
                    + reply.body().describe("id_token") + ". Allow the scope openid for this client at the provider.");
        }
        if (!provider.tokens().idTokenValidation()) {
            return null;
        }
        JsonObject claims = validate(reply);
        if (claims != null) {
            nonces.atLogin(claims, login.nonce()); // 11
        }
        // Without a token these fail if they were asked for, as they should.
        JsonObject known = Objects.requireNonNullElse(claims, JsonObject.EMPTY);
        checkAcr(known, login.demand()); // 12
        times.checkAuthTime(known, login.demand(), startedAt); // 13
        provider.assurance().claimsRequest().check(ClaimsRequest.ID_TOKEN, known);
        return claims;
    }

    /** The validated claims of a refreshed ID token, if there is one. It must be about the same login (section 12.2). */
    public @Nullable JsonObject atRefresh(TokenReply reply, @Nullable JsonObject earlier, @Nullable String nonce) {
        JsonObject claims = provider.tokens().idTokenValidation() ? validate(reply) : null;
        if (claims == null) {
            return null;
        }
        if (earlier != null) {
            checkUnchanged("iss", earlier, claims, ErrorCode.REFRESH_ISSUER_CHANGED);
            checkUnchanged("sub", earlier, claims, ErrorCode.REFRESH_SUBJECT_CHANGED);
            checkUnchanged("aud", earlier, claims, ErrorCode.REFRESH_AUDIENCE_CHANGED);
        }
        nonces.atRefresh(claims, nonce);
        return claims;
    }

    public @Nullable JsonObject claimsOf(OAuthToken token) {
        return claimsOf(token, provider);
    }

    /** The claims of a token's ID token, which was validated when it arrived. */
    public static @Nullable JsonObject claimsOf(OAuthToken token, ProviderRules provider) {
        String[] parts = token.idToken() == null || !provider.tokens().idTokenValidation()
                ? new String[0]
                : token.idToken().split("\\.", -1);
        return parts.length == 3 ? Json.parseObject(new Base64URL(parts[1]).decode()) : null;
    }

    private static void checkUnchanged(String claim, JsonObject earlier, JsonObject later, ErrorCode error) {
        if (!Set.copyOf(earlier.strings(claim)).equals(Set.copyOf(later.strings(claim)))) {
            throw error.exception("The refreshed ID token has another " + claim
                    + " than the login's. The person must sign in again.");
        }
    }

    private @Nullable JsonObject validate(TokenReply reply) {
        if (reply.idToken() == null) {
            return null;
        }
        SignedToken token = signatures.verify(reply.idToken(), SignedKind.ID_TOKEN); // 6 to 8
        JsonObject claims = token.claims();
        checkType(token);
        parties.checkIssuer(token); // 2
        parties.checkAudience(claims); // 3 to 5
        checkSubject(claims);
        times.checkLifetime(claims); // 9 and 10
        checkAccessTokenHash(token, reply.accessToken().value());
        return claims;
    }

    // RFC 8725 section 3.11: a token that the provider signed for another purpose must not pass as an ID token.
    private static void checkType(SignedToken token) {
        if (!TYPES.contains(token.type())) {
            throw ErrorCode.ID_TOKEN_TYPE_MISMATCH.exception("The id_token has the type " + Text.quote(token.type())
                    + ", so it was made for another purpose. Check the provider's settings.");
        }
    }

    private static void checkSubject(JsonObject claims) {
        String subject = claims.string("sub");
        if (subject == null || subject.isBlank() || subject.length() > MAX_SUBJECT_LENGTH) {
            throw ErrorCode.ID_TOKEN_SUBJECT_MISSING.exception(
                    "The ID token's sub is " + (subject == null ? claims.describe("sub") : "blank or too long")
                            + ". Have the provider send it as text of 1 to 255 characters.");
        }
    }

    private static void checkAcr(JsonObject claims, Demand demand) {
        String acr = claims.string("acr");
        if (!demand.acceptsLevel(acr)) {
            throw ErrorCode.ID_TOKEN_ACR_MISMATCH.exception("The ID token's acr is " + claims.describe("acr")
                    + ", but one of " + demand.acr() + " was asked for. Set that level up at the provider.");
        }
    }

    // Section 3.1.3.8.
    private static void checkAccessTokenHash(SignedToken token, String accessToken) {
        // Ed448 pairs with SHAKE256, which JDK 17 lacks. The code flow leaves this check optional.
        if (!token.claims().has("at_hash") || token.algorithm().equals("Ed448")) {
            return;
        }
        byte[] hash = Digests.of(
                token.algorithm().startsWith("Ed")
                        ? "SHA-512"
                        : "SHA-" + token.algorithm().substring(2),
                accessToken);
        String claimed =
                Objects.requireNonNullElse(token.claims().string("at_hash"), "").replace("=", "");
        if (!Digests.same(claimed, Base64Url.encode(Arrays.copyOf(hash, hash.length / 2)))) {
            throw ErrorCode.ID_TOKEN_AT_HASH_MISMATCH.exception(
                    "The ID token was issued with another access token than the one it came with. Look for a proxy that swaps tokens.");
        }
    }
}
