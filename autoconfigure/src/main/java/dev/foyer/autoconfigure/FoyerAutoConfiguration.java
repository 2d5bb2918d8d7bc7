package dev.foyer.autoconfigure;

import dev.foyer.autoconfigure.internal.AppsDirectory;
import dev.foyer.autoconfigure.internal.FoyerSettings;
import dev.foyer.autoconfigure.internal.HookProof;
import dev.foyer.autoconfigure.internal.OpenProviderWarnings;
import dev.foyer.autoconfigure.internal.ScopedHookOrder;
import dev.foyer.autoconfigure.internal.SessionUpkeep;
import dev.foyer.core.HostPolicy;
import dev.foyer.core.account.ConnectedAccounts;
import dev.foyer.core.audit.AuditListener;
import dev.foyer.core.bridge.internal.AccountBridge;
import dev.foyer.core.bridge.internal.EngineBridge;
import dev.foyer.core.bridge.internal.SessionBridge;
import dev.foyer.core.flow.BearerRequests;
import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.core.session.UserSessions;
import dev.foyer.core.store.JwksCache;
import dev.foyer.core.store.SessionStore;
import dev.foyer.core.store.StateStore;
import dev.foyer.core.token.UserMapper;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.ConfigurableEnvironment;

/** The engine, its in-memory stores and the default audit listener. No bean here calls a provider while it is made. */
@ConditionalOnProperty(name = "foyer.enabled", matchIfMissing = true)
public final class FoyerAutoConfiguration {

    FoyerAutoConfiguration() {}

    @Bean
    FoyerSettings foyerSettings(ConfigurableEnvironment environment, ListableBeanFactory beans) {
        return FoyerSettings.read(environment, beans);
    }

    @Bean
    @ConditionalOnMissingBean
    AuditListener foyerAuditListener() {
        return AuditListener.logging();
    }

    @Bean
    @ConditionalOnMissingBean(name = "foyerAuditPublisher")
    SmartInitializingSingleton foyerAuditPublisher(EngineBridge engine, ApplicationEventPublisher publisher) {
        return () -> engine.copyAuditTo(publisher::publishEvent);
    }

    @Bean
    @ConditionalOnMissingBean
    HostPolicy foyerHostPolicy(FoyerSettings settings) {
        return settings.properties().hosts().policy();
    }

    @Bean
    @ConditionalOnMissingBean
    StateStore foyerStateStore(FoyerSettings settings, ObjectProvider<Clock> clock) {
        return StateStore.inMemory(settings.properties().store().memory().pendingLoginBytes(), clock(clock));
    }

    @Bean
    @ConditionalOnMissingBean
    SessionStore foyerSessionStore(FoyerSettings settings, ObjectProvider<Clock> clock) {
        return SessionStore.inMemory(settings.properties().store().memory().sessionBytes(), clock(clock));
    }

    @Bean
    @ConditionalOnMissingBean
    JwksCache foyerJwksCache(ObjectProvider<Clock> clock) {
        return JwksCache.inMemory(clock(clock));
    }

    @Bean
    AppsDirectory foyerDirectory(ListableBeanFactory beans) {
        return new AppsDirectory(beans, UnaryOperator.identity());
    }

    @Bean
    @ConditionalOnMissingBean
    OAuthEngine foyerEngine(
            FoyerSettings settings,
            AppsDirectory directory,
            HostPolicy hosts,
            StateStore stateStore,
            JwksCache jwksCache,
            ObjectProvider<Clock> clock,
            List<AuditListener> listeners,
            List<UserMapper> mappers) {
        OAuthEngine.Builder engine = settings.engineBuilder()
                .clock(clock(clock))
                .hostPolicy(hosts)
                .stateStore(stateStore)
                .jwksCache(jwksCache);
        Optional.ofNullable(directory.lazily()).ifPresent(engine::directory);
        // Lists, since an ObjectProvider loses the @Order of a prototype's @Bean method.
        listeners.forEach(engine::auditListener);
        mappers.forEach(engine::userMapper);
        settings.properties().unsafe().switchedOn().forEach(engine::unsafe);
        return engine.build();
    }

    @Bean
    EngineBridge foyerEngineBridge(OAuthEngine engine) {
        return new EngineBridge(engine);
    }

    @Bean
    OpenProviderWarnings foyerOpenProviderWarnings(OAuthEngine engine, EngineBridge bridge) {
        return new OpenProviderWarnings(engine.clients(), !bridge.userMappers().isEmpty());
    }

    @Bean
    static ScopedHookOrder foyerScopedHookOrder() {
        return new ScopedHookOrder();
    }

    @Bean
    static HookProof foyerHookProof(ConfigurableListableBeanFactory beans) {
        return new HookProof(beans);
    }

    @Bean
    @ConditionalOnMissingBean
    BearerRequests foyerBearerRequests(OAuthEngine engine) {
        return engine.bearerRequests();
    }

    @Bean
    SessionBridge foyerSessions(EngineBridge engine, SessionStore store, FoyerSettings settings) {
        return new SessionBridge(engine, store, settings.properties().sessionRules());
    }

    @Bean
    SessionUpkeep foyerSessionUpkeep(SessionBridge sessions) {
        return new SessionUpkeep(sessions);
    }

    @Bean
    @ConditionalOnMissingBean
    UserSessions foyerUserSessions(SessionBridge sessions) {
        return sessions.userSessions();
    }

    @Bean
    @Lazy(false)
    AccountBridge foyerAccounts(SessionBridge sessions, SessionStore store) {
        return new AccountBridge(sessions, store);
    }

    @Bean
    @ConditionalOnMissingBean
    ConnectedAccounts foyerConnectedAccounts(AccountBridge accounts) {
        return accounts.accounts();
    }

    private static Clock clock(ObjectProvider<Clock> clock) {
        return clock.getIfUnique(Clock::systemUTC);
    }
}
