package dev.foyer.core.session.internal;

import java.time.Duration;

/**
 * One event in a random history of sessions, and the conditions that it meets.
 *
 * @param cookie picks among the cookies given out so far, counted back from the newest
 * @param storeCalls how many calls the store answers before it fails for the rest of the step
 * @param fault how it fails
 * @param overtakesARead whether a login or logout comes while the other node waits for the reply to a read
 */
record Step(
        Duration after,
        Action action,
        int cookie,
        boolean onFirstNode,
        Provider provider,
        int storeCalls,
        Fault fault,
        boolean overtakesARead) {

    static Step healthy(Action action, int cookie) {
        return new Step(Duration.ZERO, action, cookie, true, Provider.HEALTHY, Integer.MAX_VALUE, Fault.DOWN, false);
    }

    Step meeting(Provider other) {
        return new Step(after, action, cookie, onFirstNode, other, storeCalls, fault, overtakesARead);
    }

    enum Fault {
        DOWN,
        /** The store carries each call out, and its reply is lost. */
        LOST_REPLY,
        /** Its client sends each call twice, and reports the second reply. */
        SENT_TWICE,
        /** No call is answered. Each still arrives, but only after those that the nodes have sent since. */
        SILENCE
    }

    enum Action {
        REQUEST,
        REQUESTS_ON_BOTH_NODES,
        REFRESH,
        LOGIN,
        LOGIN_OVER_THE_COOKIE,
        /** On a third node, which allows a person one session and has no cache. */
        LOGIN_PAST_THE_LIMIT,
        /** Asked for while the token is good, so that no copy shows it to be due. */
        REFUSED_REFRESH,
        LOGOUT,
        /** Finds nothing to remove, since another has just done so, and is still waiting. */
        LOGOUT_BEHIND_ANOTHER,
        BACK_CHANNEL_LOGOUT,
        FRONT_CHANNEL_LOGOUT,
        FRONT_CHANNEL_LOGOUT_BY_COOKIE,
        ENDED_BY_THE_APP,
        ALL_ENDED_BY_THE_APP
    }

    /** How the provider meets a refresh. */
    enum Provider {
        HEALTHY,
        DOWN,
        /** Spends the refresh token, and answers with an ID token whose key cannot be had. */
        UNVERIFIABLE,
        REFUSING
    }
}
