package dev.foyer.core.session.internal;

import dev.foyer.core.account.internal.AccountRecords;
import dev.foyer.core.audit.internal.Auditor;
import dev.foyer.core.flow.internal.EngineInternals;
import dev.foyer.core.flow.internal.ProtocolWiring;
import dev.foyer.core.flow.internal.ProviderLookup;
import dev.foyer.core.internal.concurrent.Background;
import dev.foyer.core.internal.concurrent.Retries;
import dev.foyer.core.internal.concurrent.ThreadShare;
import dev.foyer.core.internal.seal.Envelope;
import dev.foyer.core.internal.settings.SessionRules;
import dev.foyer.core.renewal.internal.Keepers;
import dev.foyer.core.renewal.internal.LeaseTerms;
import dev.foyer.core.renewal.internal.RefreshCoordinator;
import dev.foyer.core.renewal.internal.Rejections;
import dev.foyer.core.renewal.internal.WaitingRoom;
import dev.foyer.core.session.UserSessions;
import dev.foyer.core.session.internal.cache.CacheNotice;
import dev.foyer.core.session.internal.cache.CacheWait;
import dev.foyer.core.session.internal.cache.MonotonicClock;
import dev.foyer.core.session.internal.cache.SessionCache;
import dev.foyer.core.session.internal.format.Unpacker;
import dev.foyer.core.session.internal.logout.AppLogout;
import dev.foyer.core.session.internal.logout.MissedLogouts;
import dev.foyer.core.session.internal.logout.PersonLogout;
import dev.foyer.core.session.internal.logout.PostponedLogouts;
import dev.foyer.core.session.internal.logout.ProviderLogout;
import dev.foyer.core.session.internal.logout.ProviderOrders;
import dev.foyer.core.session.internal.logout.Revocations;
import dev.foyer.core.session.internal.logout.SessionLimit;
import dev.foyer.core.session.internal.logout.SessionRemoval;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.session.internal.refresh.ProactiveRefresh;
import dev.foyer.core.session.internal.refresh.RefreshSchedule;
import dev.foyer.core.session.internal.refresh.SessionRenewal;
import dev.foyer.core.session.internal.rules.Lifetime;
import dev.foyer.core.session.internal.rules.PresentRules;
import dev.foyer.core.session.internal.rules.StepUps;
import dev.foyer.core.session.internal.storage.LogoutNotes;
import dev.foyer.core.session.internal.storage.SessionIndex;
import dev.foyer.core.session.internal.storage.SessionRecords;
import dev.foyer.core.store.SessionStore;
import dev.foyer.core.store.internal.CodedErrorStore;
import dev.foyer.core.store.internal.InProcess;
import java.time.Clock;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one place where the steps of a session's life are put together. Only the bridge takes them from here. */
public record SessionWiring(
        SessionStart start,
        SessionAccess access,
        SessionRecords records,
        Lifetime lifetime,
        StepUps stepUps,
        RefreshSchedule schedule,
        PersonLogout personLogout,
        ProviderLogout providerLogout,
        ProviderOrders providerOrders,
        PostponedLogouts postponedLogouts,
        UserSessions userSessions,
        Keepers keepers,
        CodedErrorStore store,
        AccountRecords accounts,
        SessionRules rules) {

    private static final Logger log = LoggerFactory.getLogger(SessionWiring.class);

    public static SessionWiring of(
            EngineInternals engine,
            SessionStore sessionStore,
            SessionRules rules,
            Background background,
            MonotonicClock monotonic) {
        boolean shared = !(sessionStore instanceof InProcess);
        if (!shared && !rules.cache().isZero()) {
            log.warn(
                    "foyer.store.cache has no effect, since sessions are in memory already. Remove it, or set foyer.store.type.");
        }
        if (rules.indefinite() && rules.reauthAfter() != null) {
            log.warn("foyer.session.reauth-after has no effect while foyer.session.indefinite is on.");
        }
        ProviderLookup providers = engine.providers();
        providers.configured().stream()
                .map(client -> client.provider().internal())
                .filter(provider -> rules.reauthAfter() != null
                        && !rules.indefinite()
                        && provider.login()
                        && !provider.showsAuthTime())
                .forEach(provider -> log.warn(
                        "foyer.session.reauth-after ends the sessions of provider {}, but the next login there need not ask the person anything: it cannot show when they authenticated.",
                        provider.id()));
        ProtocolWiring common = engine.wiring();
        Clock clock = common.clock();
        Auditor auditor = common.auditor();

        CodedErrorStore store = new CodedErrorStore(sessionStore);
        SessionIndex index = new SessionIndex(store, providers, common.keys(), clock);
        Envelope envelope = shared ? common.keys().sealer("session") : Envelope.NONE;
        SessionRecords records = new SessionRecords(
                store, index, envelope, shared ? Unpacker.AFRESH : Unpacker.oncePerArray(), rules.idleTimeout());

        Lifetime lifetime = new Lifetime(rules, clock);
        PresentRules presentRules = new PresentRules(providers);
        StepUps stepUps = new StepUps(providers, rules, clock);
        // A store in memory loses no index, so there a note is only for the logins that are running.
        LogoutNotes notes = new LogoutNotes(index, clock, shared ? rules.maxLifetime() : Retries.PATIENCE);
        ThreadShare share = common.http().threadShare();
        CacheNotice notice = new CacheNotice(store, rules.cache(), monotonic);
        SessionCache cache = new SessionCache(shared ? rules.cache() : Duration.ZERO, notice, monotonic);
        CacheWait cacheWait = shared
                ? CacheWait.of(notice, () -> Math.max(1, share.limit() / 2), monotonic)
                : CacheWait.none(monotonic);
        SessionRemoval removal =
                new SessionRemoval(records, index, notes, lifetime, cache, cacheWait, background, auditor);
        MissedLogouts missed = new MissedLogouts(index, notes, removal, sessionStore::mayEvict, clock);
        SessionLimit limit = new SessionLimit(records, lifetime, removal, rules.maxPerPerson());
        AccountRecords accounts = new AccountRecords(store, common.keys().sealer("account"));
        Revocations revocations = new Revocations(providers, accounts, background, share, auditor);

        LeaseTerms terms = new LeaseTerms(clock, common.http().rules().timeout(), rules.idleTimeout());
        SessionRenewal owner = new SessionRenewal(providers, lifetime, presentRules, notes, revocations, auditor);
        WaitingRoom room = new WaitingRoom(terms.callTimeout().multipliedBy(2).dividedBy(3), share);
        Keepers keepers = new Keepers(terms, room, background);
        RefreshCoordinator<Session> keeper = keepers.of(owner, records);
        ProactiveRefresh refresh = new ProactiveRefresh(records, keeper, presentRules, removal);
        RefreshSchedule schedule = new RefreshSchedule(rules.refresh(), lifetime, refresh::run, terms, background);
        ProviderLogout providerLogout = new ProviderLogout(store, index, records, notes, removal, clock);
        SessionRemoval unanswered = new SessionRemoval(
                records, index, notes, lifetime, cache, CacheWait.none(monotonic), background, auditor);
        ProviderLogout lateLogout = new ProviderLogout(store, index, records, notes, unanswered, clock);
        PostponedLogouts postponed = new PostponedLogouts(PostponedLogouts.PAUSE);

        return new SessionWiring(
                new SessionStart(
                        providers, records, stepUps, schedule, removal, notes, limit, rules.maxLifetime(), clock),
                new SessionAccess(
                        records,
                        cache,
                        keeper,
                        presentRules,
                        lifetime,
                        removal,
                        missed,
                        new Rejections(clock),
                        schedule,
                        auditor),
                records,
                lifetime,
                stepUps,
                schedule,
                new PersonLogout(providers, removal, revocations, auditor),
                providerLogout,
                new ProviderOrders(providers, records, providerLogout, lateLogout, postponed, clock),
                postponed,
                new AppLogout(providers, records, notes, lifetime, removal, revocations),
                keepers,
                store,
                accounts,
                rules);
    }
}
