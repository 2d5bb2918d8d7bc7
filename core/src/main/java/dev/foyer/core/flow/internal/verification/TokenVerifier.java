package dev.foyer.core.flow.internal.verification;

import dev.foyer.core.audit.internal.AuditTrail;
import dev.foyer.core.client.internal.Decryption;
import dev.foyer.core.flow.internal.admission.Admission;
import dev.foyer.core.flow.internal.admission.Admitted;
import dev.foyer.core.flow.internal.admission.Applicant;
import dev.foyer.core.flow.internal.grant.TokenReply;
import dev.foyer.core.flow.internal.identity.PersonReader;
import dev.foyer.core.flow.internal.idtoken.IdTokenCheck;
import dev.foyer.core.flow.internal.state.PendingLogin;
import dev.foyer.core.internal.text.JsonObject;
import dev.foyer.core.provider.EncryptedReply;
import dev.foyer.core.token.OAuthToken;
import java.time.Instant;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns a token reply into a validated token: token type, scopes, ID token, userinfo, and who may enter. */
public record TokenVerifier(
        Decryption decryption,
        TokenReplyCheck replyCheck,
        IdTokenCheck idTokenCheck,
        PersonReader people,
        Admission admission) {

    public TokenVerifier admittingBy(Admission other) {
        return new TokenVerifier(decryption, replyCheck, idTokenCheck, people, other);
    }

    public Admitted verifyLogin(
            TokenReply received,
            PendingLogin login,
            Instant startedAt,
            Function<String, @Nullable String> callback,
            AuditTrail trail) {
        TokenReply reply = decrypted(received);
        replyCheck.checkTokenType(reply);
        Set<String> scopes = replyCheck.grantedAtLogin(reply, login.scopes());
        replyCheck.noteOfflineAccess(reply, login.scopes());
        JsonObject idClaims = idTokenCheck.atLogin(reply, login, startedAt);
        Applicant person = people.atLogin(idClaims, reply, callback, trail);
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
    public Admitted verifyRefresh(TokenReply received, OAuthToken previous, AuditTrail trail) {
        TokenReply reply = decrypted(received);
        replyCheck.checkTokenType(reply);
        Set<String> scopes = replyCheck.grantedScopes(reply, previous.scopes());
        JsonObject earlierClaims = idTokenCheck.claimsOf(previous);
        JsonObject idClaims = idTokenCheck.atRefresh(reply, earlierClaims, previous.nonce());
        Applicant person = people.atRefresh(idClaims, earlierClaims, reply, previous.user(), trail);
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
                : reply.withIdToken(decryption.open(reply.idToken(), EncryptedReply.ID_TOKEN));
    }
}
