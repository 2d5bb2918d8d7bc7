package dev.foyer.web.internal.route;

import dev.foyer.core.token.OAuthUser;

/** A login that has become a session, whose cookie is still to be set. */
record SignedIn(String sessionId, OAuthUser user) {

    @Override
    public String toString() {
        return "SignedIn[hidden]";
    }
}
