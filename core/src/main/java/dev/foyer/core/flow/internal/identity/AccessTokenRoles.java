package dev.foyer.core.flow.internal.identity;

import dev.foyer.core.OAuthException;
import dev.foyer.core.flow.internal.idtoken.IssuerAudienceCheck;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.ErrorKind;
import dev.foyer.core.internal.text.JsonObject;
import dev.foyer.core.provider.internal.SignedKind;
import dev.foyer.core.provider.internal.claims.ClaimMapping;
import dev.foyer.core.provider.internal.claims.ClaimPath;
import dev.foyer.core.provider.internal.rules.ProviderRules;
import dev.foyer.core.provider.internal.signature.SignatureCheck;
import dev.foyer.core.provider.internal.signature.SignedToken;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads roles from an access token, for providers that put them nowhere else. */
public record AccessTokenRoles(
        String clientId, ProviderRules provider, SignatureCheck signatures, IssuerAudienceCheck parties) {

    private static final Logger log = LoggerFactory.getLogger(AccessTokenRoles.class);

    /** The roles at the provider's paths, in the person's claims and in the access token. */
    List<String> read(String accessToken, Map<String, Object> claims) {
        return provider.claims().accessTokenRoles().isEmpty()
                ? List.of()
                : Stream.of(
                                claims,
                                trustedClaims(accessToken, claims.get("sub")).members())
                        .flatMap(source -> readChecked(source).stream())
                        .toList();
    }

    /** The same in claims that are known to be the provider's. */
    List<String> readChecked(Map<String, Object> claims) {
        return provider.claims().accessTokenRoles().stream()
                .map(path -> ClaimPath.of(path.replace("{client-id}", clientId)))
                .flatMap(path -> ClaimMapping.rolesOf(path.read(claims)).stream())
                .toList();
    }

    /** An access token is not addressed to the client, and may be opaque. One that fails a check gives no roles. */
    private JsonObject trustedClaims(String accessToken, @Nullable Object subject) {
        if (!provider.tokens().idTokenValidation()) {
            return JsonObject.EMPTY;
        }
        try {
            SignedToken token = signatures.verify(accessToken, SignedKind.ACCESS_TOKEN);
            parties.checkIssuer(token);
            parties.checkAuthorizedParty(token.claims());
            if (!token.claims().has("sub") || Objects.equals(token.claims().get("sub"), subject)) {
                return token.claims();
            }
            log.warn("No roles are read from an access token of provider {}. It is about someone else.", provider.id());
        } catch (OAuthException e) {
            if (ErrorCode.kindOf(e.error()) == ErrorKind.UNAVAILABLE) {
                throw e;
            }
            log.warn(
                    "No roles are read from an access token of provider {}. {}",
                    provider.id(),
                    e.error().description());
        }
        return JsonObject.EMPTY;
    }
}
