package dev.foyer.core.flow.internal;

import dev.foyer.core.audit.internal.AuditTrail;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.JsonObject;
import dev.foyer.core.internal.Text;
import dev.foyer.core.provider.internal.ClaimMapping;
import dev.foyer.core.provider.internal.ProviderRules;
import dev.foyer.core.token.OAuthUser;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out who signed in, from the validated ID token and the userinfo. */
final class Identity {

    /** Claims about the authentication itself, which only the signed ID token may make. */
    private static final Set<String> ID_TOKEN_ONLY =
            Set.of("iss", "sub", "aud", "azp", "exp", "iat", "nbf", "auth_time", "acr", "amr", "sid");

    private static final Set<String> SPENT_PROOFS = Set.of("nonce", "at_hash", "c_hash", "s_hash");

    private final ProviderRules provider;
    private final ClaimMapping mapping;
    private final UserinfoEndpoint userinfoEndpoint;
    private final AccessTokenRoles accessTokenRoles;

    Identity(ProviderRules provider, UserinfoEndpoint userinfoEndpoint, AccessTokenRoles accessTokenRoles) {
        this.provider = provider;
        this.mapping = provider.claims().mapping();
        this.userinfoEndpoint = userinfoEndpoint;
        this.accessTokenRoles = accessTokenRoles;
    }

    OAuthUser establish(@Nullable JsonObject idClaims, String accessToken, AuditTrail trail) {
        JsonObject userinfo = userinfoEndpoint.isRequired() ? userinfoEndpoint.fetch(accessToken, trail) : null;
        Map<String, Object> claims = new LinkedHashMap<>(
                Objects.requireNonNullElse(idClaims, JsonObject.EMPTY).members());
        if (userinfo != null && idClaims != null) {
            checkSameSubject(idClaims, userinfo);
            merge(userinfo, claims);
        } else if (userinfo != null) {
            claims.putAll(userinfo.members());
        }
        claims.keySet().removeAll(SPENT_PROOFS);

        List<JsonObject> sources = Stream.concat(Stream.ofNullable(idClaims), Stream.ofNullable(userinfo))
                .toList();
        OAuthUser.Builder user =
                Admission.callApp(() -> mapping.read(provider.id(), Collections.unmodifiableMap(claims), sources));
        if (user == null) {
            throw ErrorCode.USER_ID_MISSING.exception("None of the claims " + Text.quote(claims.keySet())
                    + " is known to hold the person's id. Set " + provider.setting("claims.id") + ".");
        }
        accessTokenRoles.read(accessToken, claims).forEach(user::role);
        return user.build();
    }

    // Section 5.3.2: otherwise a substituted access token would put someone else's profile on this person.
    private void checkSameSubject(JsonObject idClaims, JsonObject userinfo) {
        if (!provider.claims().userinfoIdTokenMatch()) {
            return;
        }
        Object subject = userinfo.has("sub")
                ? userinfo.get("sub")
                : Admission.callApp(() -> mapping.id().read(userinfo.members()));
        if (!Objects.equals(JsonObject.textOf(subject), idClaims.string("sub"))) {
            throw ErrorCode.USERINFO_SUBJECT_MISMATCH.exception(
                    "The userinfo is not about the ID token's subject. Check " + provider.setting("userinfo-url")
                            + ".");
        }
    }

    /** Userinfo is the fresher source, so it wins. */
    private static void merge(JsonObject userinfo, Map<String, Object> claims) {
        Map<String, Object> fresh = new LinkedHashMap<>(userinfo.members());
        fresh.keySet().removeAll(ID_TOKEN_ONLY);
        // One source's "verified" must not end up beside the other's address.
        if (!userinfo.has("email")) {
            fresh.remove("email_verified");
        } else if (!Objects.equals(userinfo.get("email"), claims.get("email"))) {
            claims.remove("email_verified");
        }
        claims.putAll(fresh);
    }
}
