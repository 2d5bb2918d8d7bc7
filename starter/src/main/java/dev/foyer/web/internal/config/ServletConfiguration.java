package dev.foyer.web.internal.config;

import dev.foyer.autoconfigure.internal.FoyerSettings;
import dev.foyer.autoconfigure.internal.SettingsCheck;
import dev.foyer.autoconfigure.internal.properties.FoyerProperties;
import dev.foyer.core.UnsafeSwitch;
import dev.foyer.core.bridge.internal.BearerBridge;
import dev.foyer.core.bridge.internal.DeviceBridge;
import dev.foyer.core.bridge.internal.EngineBridge;
import dev.foyer.core.bridge.internal.LoginBridge;
import dev.foyer.core.bridge.internal.ProviderFacts;
import dev.foyer.core.bridge.internal.SessionBridge;
import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.core.internal.settings.DeviceRules;
import dev.foyer.core.internal.settings.Problems;
import dev.foyer.web.internal.address.Addresses;
import dev.foyer.web.internal.address.CookieSettings;
import dev.foyer.web.internal.address.ManagementPort;
import dev.foyer.web.internal.address.WebSettings;
import dev.foyer.web.internal.cookie.CookieNames;
import dev.foyer.web.internal.cookie.CookieScope;
import dev.foyer.web.internal.cookie.Cookies;
import dev.foyer.web.internal.device.DeviceRequests;
import dev.foyer.web.internal.device.DeviceRoutes;
import dev.foyer.web.internal.login.AfterLoginHooks;
import dev.foyer.web.internal.login.ErrorPageLinks;
import dev.foyer.web.internal.login.LinkQueries;
import dev.foyer.web.internal.login.LoginLinks;
import dev.foyer.web.internal.login.LoginSteps;
import dev.foyer.web.internal.login.RedirectUriLog;
import dev.foyer.web.internal.refusal.BearerChallenge;
import dev.foyer.web.internal.refusal.LoginRedirects;
import dev.foyer.web.internal.refusal.RefusalLog;
import dev.foyer.web.internal.refusal.RefusalResponder;
import dev.foyer.web.internal.route.RouteTable;
import dev.foyer.web.internal.session.Principals;
import dev.foyer.web.internal.session.SessionBinding;
import dev.foyer.web.internal.stream.StreamWatch;
import java.time.Duration;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.bind.BindResult;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;

/** Logins, pages and the guard, in a servlet web app. */
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@Import({
    GuardConfiguration.class,
    PageConfiguration.class,
    RouteConfiguration.class,
    ServerConfiguration.class,
    LoginBridge.class,
    BearerBridge.class,
    BearerChallenge.class,
    LoginSteps.class,
    SessionBinding.class,
    DeviceRequests.class,
    DeviceRoutes.class,
    LoginRedirects.class,
    AfterLoginHooks.class,
    ManagementPort.class,
    RefusalResponder.class,
    RedirectUriLog.class
})
final class ServletConfiguration {

    private static final int USUAL_CONTAINER_THREADS = 200;

    @Bean
    SettingsCheck foyerWebSettingsCheck() {
        return (properties, clients, problems) -> RouteTable.checkRedirectUris(
                clients, WebSettings.read(properties, problems).basePath(), problems);
    }

    @Bean
    WebSettings foyerWebSettings(FoyerSettings checked) {
        return WebSettings.read(checked.properties(), new Problems());
    }

    @Bean
    Addresses foyerAddresses(WebSettings settings, Environment environment) {
        return new Addresses(settings, environment.getProperty("spring.mvc.servlet.path", ""));
    }

    @Bean
    SettingsCheck foyerSameSiteCheck(Environment environment) {
        return (properties, clients, problems) ->
                CookieSettings.checkSameSite(properties.cookie(), environment, problems);
    }

    @Bean
    Cookies foyerCookies(WebSettings settings, Addresses addresses, EngineBridge engine, FoyerSettings given) {
        return new Cookies(
                new CookieNames(settings.cookie()),
                new CookieScope(settings.cookie(), addresses),
                engine.stateTtl(),
                given.properties().session().deviceCookieTtl());
    }

    @Bean
    DeviceBridge foyerDevices(EngineBridge engine, SessionBridge sessions, WebSettings settings, FoyerSettings given) {
        Duration ttl = given.properties().session().deviceCookieTtl();
        if (settings.bindsDevices() && ttl.toMinutes() < 5) {
            LoggerFactory.getLogger(DeviceRoutes.class)
                    .warn(
                            "foyer.session.device-cookie-ttl is under 5m. Chromium signs only six proofs in nine minutes, so people will get 503.");
        }
        return new DeviceBridge(
                engine, sessions, new DeviceRules(settings.deviceBound() == FoyerProperties.DeviceBound.REQUIRE, ttl));
    }

    @Bean
    LoginLinks foyerLoginLinks(
            LoginBridge logins, LoginSteps steps, WebSettings settings, Addresses addresses, EngineBridge engine) {
        return new LoginLinks(
                logins, steps, new LinkQueries(engine.sealer("step-up"), logins, addresses), settings, addresses);
    }

    @Bean
    ErrorPageLinks foyerErrorPageLinks(WebSettings settings, Addresses addresses, EngineBridge engine) {
        boolean printErrors = engine.unsafe().contains(UnsafeSwitch.PRINT_ERRORS);
        return new ErrorPageLinks(settings, addresses, engine.sealer("error-detail"), printErrors);
    }

    @Bean
    Principals foyerPrincipals(SessionBinding sessions, LoginBridge logins, OAuthEngine engine) {
        return new Principals(
                sessions,
                logins.hasDirectory()
                        || engine.clients().stream()
                                        .map(ProviderFacts::new)
                                        .filter(ProviderFacts::bringsPeople)
                                        .count()
                                != 1);
    }

    @Bean
    StreamWatch foyerStreamWatch(SessionBridge sessions) {
        return new StreamWatch(sessions::isLive);
    }

    @Bean
    RefusalLog foyerRefusalLog(EngineBridge engine) {
        return new RefusalLog(engine.unsafe().contains(UnsafeSwitch.PRINT_STACK_TRACES));
    }

    /** Providers that hang must leave threads for the pages that do not need them. */
    @Bean
    SmartInitializingSingleton foyerThreadShare(EngineBridge engine, Environment environment) {
        Binder settings = Binder.get(environment);
        boolean virtual = Runtime.version().feature() >= 21
                && settings.bind("spring.threads.virtual.enabled", Boolean.class)
                        .orElseGet(() -> false);
        int threads = Stream.of(
                        "server.tomcat.threads.max", "server.jetty.threads.max", "server.undertow.threads.worker")
                .map(name -> settings.bind(name, Integer.class))
                .filter(BindResult::isBound)
                .mapToInt(BindResult::get)
                .filter(max -> max > 0)
                .min()
                .orElse(USUAL_CONTAINER_THREADS);
        return () -> engine.limitWaitingThreads(virtual ? Integer.MAX_VALUE : Math.max(1, threads / 2));
    }
}
