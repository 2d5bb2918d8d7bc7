package dev.foyer.core.flow.internal;

import dev.foyer.core.OAuthException;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.ErrorKind;
import dev.foyer.core.internal.JsonObject;
import dev.foyer.core.provider.internal.ClaimMapping;
import dev.foyer.core.provider.internal.ClaimPath;
import dev.foyer.core.provider.internal.Discovery;
import dev.foyer.core.provider.internal.ProviderRules;
import dev.foyer.core.provider.internal.SignatureCheck;
import dev.foyer.core.provider.internal.SignedToken;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads roles from an access token, for providers that put them nowhere else. */
final class AccessTokenRoles {

    private static final Logger log = LoggerFactory.getLogger(AccessTokenRoles.class);

    private final ProviderRules provider;
    private final List<ClaimPath> paths;
    private final SignatureCheck signatures;
    private final IssuerAudienceCheck address;

    AccessTokenRoles(OAuthClient client, Discovery discovery, SignatureCheck signatures) {
        this.provider = client.provider().internal();
        this.paths = provider.claims().accessTokenRoles().stream()
                .map(path -> ClaimPath.of(path.replace("{client-id}", client.clientId())))
                .toList();
        this.signatures = signatures;
        this.address = new IssuerAudienceCheck(client, discovery);
    }

    /** The roles at the provider's paths, in the person's claims and in the access token. */
    List<String> read(String accessToken, Map<String, Object> claims) {
        if (paths.isEmpty()) {
            return List.of();
        }
        return Stream.of(claims, trustedClaims(accessToken, claims.get("sub")).members())
                .flatMap(source -> paths.stream().flatMap(path -> ClaimMapping.rolesOf(path.read(source)).stream()))
                .toList();
    }

    /** An access token is not addressed to the client, and may be opaque. One that fails a check gives no roles. */
    private JsonObject trustedClaims(String accessToken, @Nullable Object subject) {
        if (!provider.tokens().idTokenValidation()) {
            return JsonObject.EMPTY;
        }
        try {
            SignedToken token = signatures.verify(accessToken);
            address.checkIssuer(token);
            address.checkAuthorizedParty(token.claims());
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
