package dev.foyer.web.internal.config;

import dev.foyer.autoconfigure.internal.properties.FoyerProperties;
import dev.foyer.core.UnsafeSwitch;
import dev.foyer.core.bridge.internal.BearerBridge;
import dev.foyer.core.bridge.internal.DeviceBridge;
import dev.foyer.core.bridge.internal.EngineBridge;
import dev.foyer.core.bridge.internal.LoginBridge;
import dev.foyer.core.bridge.internal.SessionBridge;
import dev.foyer.core.internal.settings.DeviceRules;
import dev.foyer.web.internal.address.Addresses;
import dev.foyer.web.internal.address.ManagementPort;
import dev.foyer.web.internal.address.WebSettings;
import dev.foyer.web.internal.api.ApiClients;
import dev.foyer.web.internal.cookie.CookieNames;
import dev.foyer.web.internal.cookie.CookieScope;
import dev.foyer.web.internal.cookie.Cookies;
import dev.foyer.web.internal.device.DeviceRequests;
import dev.foyer.web.internal.device.DeviceRoutes;
import dev.foyer.web.internal.guard.CrossSiteCheck;
import dev.foyer.web.internal.login.ErrorPageLinks;
import dev.foyer.web.internal.login.LinkQueries;
import dev.foyer.web.internal.login.LoginLinks;
import dev.foyer.web.internal.login.LoginSteps;
import dev.foyer.web.internal.login.Remedies;
import dev.foyer.web.internal.page.Pages;
import dev.foyer.web.internal.refusal.BearerChallenge;
import dev.foyer.web.internal.refusal.DeniedPage;
import dev.foyer.web.internal.refusal.LoginRedirects;
import dev.foyer.web.internal.refusal.RefusalLog;
import dev.foyer.web.internal.refusal.RefusalResponder;
import dev.foyer.web.internal.route.Logouts;
import dev.foyer.web.internal.session.SessionBinding;
import java.time.Duration;
import org.slf4j.LoggerFactory;

/** The steps that the guard and the routes share. They are no beans, since each bean adds to an app's start-up. */
record WebWiring(
        LoginBridge logins,
        BearerBridge bearers,
        DeviceBridge devices,
        Cookies cookies,
        LoginSteps steps,
        LoginLinks links,
        ErrorPageLinks errorLinks,
        DeviceRequests deviceRequests,
        SessionBinding sessions,
        CrossSiteCheck crossSite,
        Remedies remedies,
        LoginRedirects redirects,
        BearerChallenge challenge,
        RefusalLog refusalLog,
        RefusalResponder refusals,
        Logouts logouts) {

    static WebWiring of(
            FoyerProperties given,
            WebSettings settings,
            Addresses addresses,
            EngineBridge engine,
            SessionBridge sessionBridge,
            ApiClients apiClients,
            Pages pages,
            ManagementPort managementPort) {
        Duration deviceTtl = given.session().deviceCookieTtl();
        LoginBridge logins = new LoginBridge(sessionBridge);
        BearerBridge bearers = new BearerBridge(sessionBridge, engine);
        DeviceBridge devices = new DeviceBridge(engine, sessionBridge, deviceRules(settings, deviceTtl));
        Cookies cookies = new Cookies(
                new CookieNames(settings.cookie()),
                new CookieScope(settings.cookie(), addresses),
                engine.stateTtl(),
                deviceTtl);

        LoginSteps steps = new LoginSteps(logins, settings, addresses);
        LinkQueries queries = new LinkQueries(engine.sealer("step-up"), logins, addresses);
        LoginLinks links = new LoginLinks(logins, steps, queries, settings, addresses);
        ErrorPageLinks errorLinks = new ErrorPageLinks(
                settings,
                addresses,
                engine.sealer("error-detail"),
                engine.unsafe().contains(UnsafeSwitch.PRINT_ERRORS));

        DeviceRequests deviceRequests = new DeviceRequests(sessionBridge, devices, cookies, addresses, settings);
        SessionBinding sessions = new SessionBinding(
                deviceRequests, bearers, logins, settings, addresses, cookies, links, errorLinks, apiClients);
        CrossSiteCheck crossSite = new CrossSiteCheck(settings, addresses);

        Remedies remedies = new Remedies(logins, settings);
        RefusalLog refusalLog = new RefusalLog(engine.unsafe().contains(UnsafeSwitch.PRINT_STACK_TRACES));
        LoginRedirects redirects = new LoginRedirects(
                logins, links, remedies, sessions, errorLinks, settings, addresses, cookies, pages, refusalLog);
        BearerChallenge challenge = new BearerChallenge(bearers, logins, addresses);
        DeniedPage denied = new DeniedPage(settings, addresses, managementPort, pages);
        RefusalResponder refusals = new RefusalResponder(
                sessions, redirects, steps, settings, addresses, managementPort, pages, denied, challenge, refusalLog);
        return new WebWiring(
                logins,
                bearers,
                devices,
                cookies,
                steps,
                links,
                errorLinks,
                deviceRequests,
                sessions,
                crossSite,
                remedies,
                redirects,
                challenge,
                refusalLog,
                refusals,
                new Logouts(sessions, settings, addresses, crossSite, pages));
    }

    private static DeviceRules deviceRules(WebSettings settings, Duration cookieTtl) {
        if (settings.bindsDevices() && cookieTtl.toMinutes() < 5) {
            LoggerFactory.getLogger(DeviceRoutes.class)
                    .warn(
                            "foyer.session.device-cookie-ttl is under 5m. Chromium signs only six proofs in nine minutes, so people will get 503.");
        }
        return new DeviceRules(settings.deviceBound() == FoyerProperties.DeviceBound.REQUIRE, cookieTtl);
    }
}
