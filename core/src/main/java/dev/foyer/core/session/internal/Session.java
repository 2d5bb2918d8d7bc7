package dev.foyer.core.session.internal;

import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A signed-in person in one browser.
 *
 * @param client the identity of the client that the token was issued to
 * @param traceId that of the login
 * @param retiresAt set once a newer session has taken this one's place in the browser
 */
public record Session(
        OAuthToken token,
        String client,
        String traceId,
        Instant createdAt,
        @Nullable Instant retiresAt) {

    public OAuthUser user() {
        return token.user();
    }

    boolean belongsTo(OAuthUser person) {
        return user().provider().equals(person.provider()) && user().id().equals(person.id());
    }

    Session retiringAt(Instant time) {
        return new Session(token, client, traceId, createdAt, time);
    }
}
