package dev.foyer.core.flow.internal.logout;

import dev.foyer.core.flow.internal.idtoken.IdTokenCheck;
import dev.foyer.core.internal.text.JsonObject;
import dev.foyer.core.provider.internal.rules.ProviderRules;
import dev.foyer.core.token.OAuthToken;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Names sessions in the provider's own terms: as an ID token describes one, or as a logout order asks for some. */
public record ProviderSession(
        @Nullable String issuer,
        @Nullable String subject,
        @Nullable String sid) {

    /** The session behind a token. Its ID token was validated when it arrived. */
    public static ProviderSession of(OAuthToken token, ProviderRules provider) {
        return of(Objects.requireNonNullElse(IdTokenCheck.claimsOf(token, provider), JsonObject.EMPTY));
    }

    public static ProviderSession of(JsonObject claims) {
        return new ProviderSession(claims.string("iss"), claims.string("sub"), JsonObject.textOf(claims.get("sid")));
    }

    /** Whether this order is for that session. One whose ID token had no {@code sid} goes with its subject. */
    public boolean covers(ProviderSession session) {
        boolean sameSubject = subject != null && subject.equals(session.subject);
        boolean sameSid = sid != null && sid.equals(session.sid);
        return (issuer == null || issuer.equals(session.issuer))
                && (sameSid ? subject == null || sameSubject : sameSubject && (sid == null || session.sid == null));
    }

    @Override
    public String toString() {
        return "ProviderSession[hidden]";
    }
}
