package dev.foyer.core.session.internal;

import dev.foyer.core.OAuthError;
import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.core.flow.internal.callback.Login;
import dev.foyer.core.internal.concurrent.Background;
import dev.foyer.core.internal.settings.SessionRules;
import dev.foyer.core.session.UserSessions;
import dev.foyer.core.session.internal.cache.MonotonicClock;
import dev.foyer.core.session.internal.logout.ProviderLogout;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.store.SessionStore;
import java.net.URI;
import java.time.Duration;
import java.util.List;

/** One node's sessions, wired as the bridge wires them, but with each session's inside in view. */
public final class Node {

    public final SessionWiring wiring;

    private final Background background = new Background();

    public Node(OAuthEngine engine, SessionStore store, SessionRules rules) {
        this(engine, store, rules, MonotonicClock.SYSTEM);
    }

    Node(OAuthEngine engine, SessionStore store, SessionRules rules, MonotonicClock monotonic) {
        this.wiring = SessionWiring.of(engine.internal(), store, rules, background, monotonic);
    }

    public String start(Login login, String previousId) {
        return wiring.start().start(login, previousId);
    }

    public Session find(String id) {
        return wiring.access().find(id, copy -> true);
    }

    public Session refresh(String id) {
        return wiring.access().refresh(id);
    }

    public Session peek(String id) {
        return wiring.records().peek(id);
    }

    public OAuthError lastFailure(Session session) {
        return wiring.access().lastFailure(session);
    }

    public boolean isStale(Session session) {
        return wiring.lifetime().isStale(session);
    }

    public boolean hasExpiredToken(Session session) {
        return wiring.lifetime().hasExpiredToken(session);
    }

    public Session logout(String id) {
        return wiring.personLogout().logout(List.of(id));
    }

    public String logoutUrl(Session ended, boolean withIdToken, URI returnUrl) {
        return wiring.personLogout().logoutUrl(ended, withIdToken, returnUrl);
    }

    public ProviderLogout providerLogout() {
        return wiring.providerLogout();
    }

    public UserSessions userSessions() {
        return wiring.userSessions();
    }

    public void startUpkeep() {
        wiring.schedule().start();
    }

    public void stopUpkeep() {
        wiring.schedule().stop();
    }

    /** One round of proactive refresh, waited for. */
    public void refreshDue() {
        wiring.schedule().run();
        background.awaitQuiet(Duration.ofMinutes(1));
    }
}
