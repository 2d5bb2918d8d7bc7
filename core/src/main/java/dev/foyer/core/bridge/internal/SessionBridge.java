package dev.foyer.core.bridge.internal;

import dev.foyer.core.OAuthException;
import dev.foyer.core.audit.internal.Auditor;
import dev.foyer.core.flow.internal.ProviderLookup;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.concurrent.Background;
import dev.foyer.core.internal.settings.SessionRules;
import dev.foyer.core.session.UserSessions;
import dev.foyer.core.session.internal.SessionWiring;
import dev.foyer.core.session.internal.cache.MonotonicClock;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.store.SessionStore;
import java.time.Clock;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An engine's sessions, by the values of their cookies. */
public final class SessionBridge implements SessionSource {

    final ProviderLookup providers;
    final SessionWiring wiring;
    final Auditor auditor;
    private final Clock clock;
    private final Function<Session, @Nullable OAuthException> deviceCheck;

    public SessionBridge(EngineBridge engine, SessionStore store, SessionRules rules) {
        this.providers = engine.internals.providers();
        this.wiring = SessionWiring.of(engine.internals, store, rules, new Background(), MonotonicClock.SYSTEM);
        this.clock = engine.clock();
        this.auditor = engine.internals.wiring().auditor();
        this.deviceCheck = session -> session.device() == null
                ? null
                : ErrorCode.DEVICE_PROOF_REQUIRED.exception(
                        "The session is bound to a device, and foyer.session.device-bound is off on this node.");
    }

    private SessionBridge(SessionBridge all, Function<Session, @Nullable OAuthException> deviceCheck) {
        this.providers = all.providers;
        this.wiring = all.wiring;
        this.clock = all.clock;
        this.auditor = all.auditor;
        this.deviceCheck = deviceCheck;
    }

    /** The same sessions for one request. Without a check of its own, it gets none that is bound to a device. */
    SessionBridge under(Function<Session, @Nullable OAuthException> check) {
        return new SessionBridge(this, check);
    }

    /** Whether the request may see what is in a session that it has only peeked at, or ended. */
    public boolean isOnItsDevice(SessionView view) {
        return view.session.device() == null || deviceCheck.apply(view.session) == null;
    }

    @Override
    public @Nullable SessionView find(String id) {
        return forUse(wiring.access().find(id, copy -> deviceCheck.apply(copy) == null));
    }

    @Override
    public @Nullable SessionView refresh(String id) {
        return forUse(wiring.access().refresh(id));
    }

    @Override
    public @Nullable SessionView afterRejection(String id, String mark) {
        return forUse(wiring.access().afterRejection(id, mark));
    }

    @Override
    public @Nullable SessionView observe(String id) {
        return forUse(wiring.access().observe(id));
    }

    /** As {@link #observe}, for what was let in earlier: the device cookie that it showed then may have run out. */
    public boolean isLive(String id) {
        return wiring.access().observe(id) != null;
    }

    public long millis() {
        return clock.millis();
    }

    /** The session as it is stored, whether or not its time is up. For ending or replacing it, not for access. */
    public @Nullable SessionView peek(String id) {
        return view(wiring.records().peek(id));
    }

    /** Ends a browser's sessions at its owner's wish, and returns the first. */
    public @Nullable SessionView logout(List<String> ids) {
        return view(wiring.personLogout().logout(ids));
    }

    public void backChannelLogout(String providerId, @Nullable String logoutToken) {
        wiring.providerOrders().backChannel(providerId, logoutToken);
    }

    public void frontChannelLogout(String providerId, @Nullable String issuer, String sid) {
        wiring.providerOrders().frontChannel(providerId, issuer, sid);
    }

    /** For an order that came with a browser's cookies in place of a {@code sid}. Returns their session's provider. */
    public @Nullable String frontChannelLogout(String providerId, List<String> ids) {
        return wiring.providerOrders().frontChannel(providerId, ids);
    }

    public UserSessions userSessions() {
        return wiring.userSessions();
    }

    public void startUpkeep() {
        wiring.schedule().start();
        wiring.postponedLogouts().start();
    }

    public void stopUpkeep() {
        wiring.postponedLogouts().stop();
        wiring.schedule().stop();
    }

    private @Nullable SessionView forUse(@Nullable Session session) {
        OAuthException objection = session == null ? null : deviceCheck.apply(session);
        if (objection != null) {
            throw objection;
        }
        return view(session);
    }

    private @Nullable SessionView view(@Nullable Session session) {
        return session == null ? null : new SessionView(session, this);
    }
}
