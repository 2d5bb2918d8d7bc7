package dev.foyer.web.internal.stream;

import dev.foyer.core.bridge.internal.SessionSource;
import dev.foyer.web.internal.session.SessionLookup;
import org.jspecify.annotations.Nullable;

/**
 * The session that a stream belongs to.
 *
 * @param id the value of the session's cookie, or an access token
 * @param tokens what judges that token; null for a cookie
 */
record StreamOwner(String id, @Nullable SessionSource tokens) {

    /** Null while the request has not used a session. */
    static @Nullable StreamOwner of(SessionLookup lookup) {
        String id = lookup.foundId();
        return id == null ? null : new StreamOwner(id, lookup.isBearer() ? lookup.source() : null);
    }

    @Override
    public String toString() {
        return "StreamOwner[hidden]";
    }
}
