package dev.foyer.core.session;

import dev.foyer.core.token.OAuthUser;
import java.util.List;

/**
 * A person's sessions, in all browsers and on all nodes. An ended session is refused from its next request on, and its
 * tokens are revoked as at a logout. Later versions may add methods, so implement this interface in tests only.
 *
 * <pre>{@code
 * userSessions.endAll(session.user());     // sign out everywhere
 * }</pre>
 */
public interface UserSessions {

    /** The live sessions, oldest first. */
    List<SessionInfo> list(String provider, String userId);

    /** Ends one session if it is this person's, and says whether it did. */
    boolean end(String provider, String userId, String sessionId);

    /** Ends all of them, and says how many there were. */
    int endAll(String provider, String userId);

    default List<SessionInfo> list(OAuthUser user) {
        return list(user.provider(), user.id());
    }

    default boolean end(OAuthUser user, String sessionId) {
        return end(user.provider(), user.id(), sessionId);
    }

    default int endAll(OAuthUser user) {
        return endAll(user.provider(), user.id());
    }
}
