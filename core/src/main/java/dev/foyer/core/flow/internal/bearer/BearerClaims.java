package dev.foyer.core.flow.internal.bearer;

import dev.foyer.core.OAuthException;
import dev.foyer.core.client.internal.ClientAuthentication;
import dev.foyer.core.flow.internal.idtoken.IssuerAudienceCheck;
import dev.foyer.core.http.internal.ProviderHttp;
import dev.foyer.core.http.internal.Reply;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.observe.Operation;
import dev.foyer.core.internal.text.JsonObject;
import dev.foyer.core.internal.text.Text;
import dev.foyer.core.provider.internal.Endpoint;
import dev.foyer.core.provider.internal.Issuer;
import dev.foyer.core.provider.internal.SignedKind;
import dev.foyer.core.provider.internal.discovery.Discovery;
import dev.foyer.core.provider.internal.discovery.ProviderMetadata;
import dev.foyer.core.provider.internal.rules.ProviderRules;
import dev.foyer.core.provider.internal.signature.SignatureCheck;
import dev.foyer.core.provider.internal.signature.SignedToken;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Gets what the provider says in or about an access token: by its signature (RFC 9068), or by asking (RFC 7662). */
public record BearerClaims(
        ProviderRules provider,
        Discovery discovery,
        SignatureCheck signatures,
        IssuerAudienceCheck parties,
        ClientAuthentication authentication,
        ProviderHttp http) {
    /** A line of their own, since anyone can cause them. */
    public static final int INTROSPECTIONS_AT_ONCE = 16;

    private static final Set<String> PLAIN_TYPES = Set.of("", "jwt");
    private static final Set<String> ACCESS = Set.of("bearer", "access", "access_token", "access token");
    private static final List<String> OF_OTHER_TOKENS = List.of("nonce", "at_hash", "c_hash", "events");
    private static final List<String> OF_ACCESS_TOKENS =
            List.of("scope", "scp", "client_id", "cid", "appid", "azpacr", "gty");

    /** Whether a token that says this, unchecked, is for this provider to judge. Calls nobody. */
    boolean isNamedBy(JsonObject claims) {
        ProviderMetadata known = discovery.metadataAtHand();
        Issuer issuer = known != null ? known.issuer() : provider.endpoints().issuer();
        return issuer != null
                && (issuer.issued(claims)
                        || (known == null
                                && !provider.endpoints().issuerMatch()
                                && !provider.bearer().introspect()));
    }

    JsonObject of(String token) {
        JsonObject claims = provider.bearer().introspect() ? introspected(token) : signed(token);
        if (claims.has("cnf")) {
            throw ErrorCode.BEARER_TOKEN_BOUND.exception(
                    "The token is bound to a key, and Foyer checks no proof of one. Send a bearer token.");
        }
        if (claims.has("events")
                || Stream.of("typ", "token_type", "token_use")
                        .anyMatch(name -> claims.has(name) && !saysAccess(claims, name))) {
            throw otherKind();
        }
        return claims;
    }

    private JsonObject signed(String token) {
        SignedToken signed;
        try {
            signed = signatures.verify(token, SignedKind.ACCESS_TOKEN);
            parties.checkIssuer(signed);
        } catch (OAuthException e) {
            throw e.error().code().startsWith("id_token_")
                    ? ErrorCode.BEARER_TOKEN_INVALID.exception(e.error().description())
                    : e;
        }
        if (signed.algorithm().startsWith("HS")) {
            throw ErrorCode.BEARER_TOKEN_INVALID.exception(
                    "The token is signed with a shared secret. Give the provider a signing key, or set bearer.introspect.");
        }
        if (!signed.type().equals("at+jwt")
                && !(PLAIN_TYPES.contains(signed.type()) && looksLikeAnAccessToken(signed.claims()))) {
            throw otherKind();
        }
        if (!signed.claims().has("exp")) {
            throw ErrorCode.BEARER_TOKEN_INVALID.exception("The token has no exp. Have the provider give it one.");
        }
        return signed.claims();
    }

    /** Many providers type every token "JWT", and an ID token may have the same audience. */
    private static boolean looksLikeAnAccessToken(JsonObject claims) {
        return saysAccess(claims, "typ")
                || saysAccess(claims, "token_use")
                || (OF_OTHER_TOKENS.stream().noneMatch(claims::has)
                        && OF_ACCESS_TOKENS.stream().anyMatch(claims::has));
    }

    private JsonObject introspected(String token) {
        Reply reply = http.read(() -> authentication
                .requestTo(Endpoint.INTROSPECTION)
                .secretField("token", token)
                .field("token_type_hint", "access_token")
                .send(Operation.INTROSPECTION, http));
        JsonObject answer = reply.json();
        if (!reply.isSuccess() || answer == null) {
            throw ErrorCode.INTROSPECTION_FAILED.exception("The introspection endpoint " + reply.describe() + ". Check "
                    + provider.setting("introspection-url") + ", and that this client may use it.");
        }
        Issuer issuer = discovery.metadata().issuer();
        if (!Objects.equals(answer.flag("active"), true)
                || (issuer != null && answer.has("iss") && !issuer.issued(answer))) {
            throw ErrorCode.BEARER_TOKEN_INVALID.exception(
                    "The provider does not call the token active and its own. Keycloak also needs this client among the token's audiences.");
        }
        if (!saysAccess(answer, "typ") && OF_OTHER_TOKENS.stream().anyMatch(answer::has)) {
            throw otherKind();
        }
        return answer;
    }

    private static boolean saysAccess(JsonObject claims, String name) {
        return ACCESS.contains(Text.asciiLowerCase(String.valueOf(claims.get(name))));
    }

    private static OAuthException otherKind() {
        return ErrorCode.BEARER_TOKEN_TYPE_MISMATCH.exception(
                "The token is not known to be an access token. Send that, and not an ID, refresh or logout token.");
    }
}
