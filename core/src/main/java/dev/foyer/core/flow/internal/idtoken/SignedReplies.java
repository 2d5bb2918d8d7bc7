package dev.foyer.core.flow.internal.idtoken;

import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.provider.internal.SignedKind;
import dev.foyer.core.provider.internal.signature.SignatureCheck;
import dev.foyer.core.provider.internal.signature.SignedToken;
import java.util.Set;
import java.util.function.Supplier;

/** Runs the ID token's checks of signature, issuer and audience on another JWT, and refuses under that one's own codes. */
public record SignedReplies(SignatureCheck signatures, IssuerAudienceCheck parties) {

    /** These replies have no type of their own to insist on (RFC 8725 section 3.11). */
    private static final Set<String> OTHER_PURPOSES = Set.of("at+jwt", "logout+jwt", "secevent+jwt");

    public SignedToken verify(String jwt, SignedKind kind, ErrorCode refusal) {
        SignedToken token = under(refusal, () -> signatures.verify(jwt, kind));
        if (OTHER_PURPOSES.contains(token.type())) {
            throw refusal.exception(
                    "The token has the type " + token.type() + ", so it was signed for another purpose.");
        }
        return token;
    }

    public void checkIssuer(SignedToken token, ErrorCode refusal) {
        under(refusal, () -> {
            parties.checkIssuer(token);
            return token;
        });
    }

    public void checkAudience(SignedToken token, ErrorCode refusal) {
        under(refusal, () -> {
            parties.checkAudience(token.claims());
            return token;
        });
    }

    /** Trouble with discovery or the key set keeps its name. */
    private static SignedToken under(ErrorCode refusal, Supplier<SignedToken> check) {
        try {
            return check.get();
        } catch (OAuthException e) {
            throw e.error().code().startsWith("id_token_")
                    ? refusal.exception(e.error().description())
                    : e;
        }
    }
}
