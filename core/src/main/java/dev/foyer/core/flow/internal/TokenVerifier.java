package dev.foyer.core.flow.internal;

import dev.foyer.core.audit.internal.AuditTrail;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.JsonObject;
import dev.foyer.core.internal.Text;
import dev.foyer.core.provider.EncryptedReply;
import dev.foyer.core.provider.ScopeCheck;
import dev.foyer.core.provider.internal.ProviderRules;
import dev.foyer.core.token.OAuthToken;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a token reply into a validated token: token type, scopes, ID token, userinfo, and who may enter. */
final class TokenVerifier {

    private static final Logger log = LoggerFactory.getLogger(TokenVerifier.class);

    /** Scopes that ask for a kind of token. Providers honour them without listing them as granted. */
    private static final Set<String> UNLISTED_SCOPES = Set.of("openid", "offline_access");

    private final OAuthClient client;
    private final ProviderRules provider;
    private final IdTokenCheck idTokenCheck;
    private final Identity identity;
    private final Admission admission;

    TokenVerifier(OAuthClient client, IdTokenCheck idTokenCheck, Identity identity, Admission admission) {
        this.client = client;
        this.provider = client.provider().internal();
        this.idTokenCheck = idTokenCheck;
        this.identity = identity;
        this.admission = admission;
    }

    Admitted verifyLogin(
            TokenReply received,
            PendingLogin login,
            Instant startedAt,
            AuthorizationResponse callback,
            AuditTrail trail) {
        TokenReply reply = decrypted(received);
        checkTokenType(reply);
        Set<String> scopes = grantedScopes(reply, client.scopes());
        JsonObject idClaims = idTokenCheck.atLogin(reply, login, startedAt);
        Identified person = identity.atLogin(idClaims, reply.accessToken(), callback, trail);
        OAuthToken token = reply.tokenOf(person.user())
                .refreshToken(reply.refreshToken())
                .idToken(reply.idToken())
                .nonce(login.nonce())
                .expiresAt(reply.expiry(false))
                .scopes(scopes)
                .build();
        return admission.admit(token, person, trail);
    }

    /** What the reply leaves out stays as it was. */
    Admitted verifyRefresh(TokenReply received, OAuthToken previous, AuditTrail trail) {
        TokenReply reply = decrypted(received);
        checkTokenType(reply);
        Set<String> scopes = grantedScopes(reply, previous.scopes());
        JsonObject earlierClaims = IdTokenCheck.claimsOf(previous, provider);
        JsonObject idClaims = idTokenCheck.atRefresh(reply, earlierClaims, previous.nonce());
        Identified person = identity.atRefresh(idClaims, earlierClaims, reply.accessToken(), previous.user(), trail);
        OAuthToken token = reply.tokenOf(person.user())
                .refreshToken(reply.refreshToken() != null ? reply.refreshToken() : previous.refreshToken())
                .idToken(reply.idToken() != null ? reply.idToken() : previous.idToken())
                .nonce(previous.nonce())
                .expiresAt(reply.expiry(previous.expiresAt() != null))
                .scopes(scopes)
                .build();
        return admission.admit(token, person, trail);
    }

    private TokenReply decrypted(TokenReply reply) {
        return reply.idToken() == null
                ? reply
                : reply.withIdToken(client.internal().decryption().open(reply.idToken(), EncryptedReply.ID_TOKEN));
    }

    private void checkTokenType(TokenReply reply) {
        String type = reply.tokenType();
        boolean bound = reply.accessToken().key() != null;
        Set<String> allowed = bound ? Set.of("DPoP") : provider.tokens().tokenTypes();
        if (!allowed.isEmpty() && allowed.stream().noneMatch(name -> name.equalsIgnoreCase(type))) {
            String problem = "The token reply's token_type is "
                    + Text.quote(
                            type == null
                                    ? null
                                    : Text.withoutSecrets(
                                            type, List.of(reply.accessToken().value())));
            throw bound
                    ? ErrorCode.DPOP_DOWNGRADE.exception(problem
                            + ", so the token is not bound to its key. Turn DPoP on for this client at the provider.")
                    : ErrorCode.TOKEN_TYPE_NOT_ALLOWED.exception(problem + ", and "
                            + provider.setting("allowed-token-types") + " is " + allowed + ". Change one of the two.");
        }
    }

    private Set<String> grantedScopes(TokenReply reply, Set<String> expected) {
        Set<String> granted = reply.scopes().isEmpty()
                ? expected
                : provider.tokens().dialect().withStandardScopes(reply.scopes());
        List<String> missing = client.scopes().stream()
                .filter(expected::contains)
                .filter(scope -> !granted.contains(scope) && !UNLISTED_SCOPES.contains(scope))
                .toList();
        ScopeCheck check = provider.tokens().scopeCheck();
        if (!missing.isEmpty() && check != ScopeCheck.OFF) {
            String problem = "The provider did not grant the scopes " + missing
                    + ". Allow them for this client there, or see " + provider.setting("scope-check") + ".";
            if (check == ScopeCheck.STRICT) {
                throw ErrorCode.SCOPE_NOT_GRANTED.exception(problem);
            }
            log.warn("{}", problem);
        }
        return granted;
    }
}
