package dev.foyer.web.internal.config;

import dev.foyer.autoconfigure.internal.AppsDirectory;
import dev.foyer.autoconfigure.internal.FoyerSettings;
import dev.foyer.core.bridge.internal.AccountBridge;
import dev.foyer.core.bridge.internal.EngineBridge;
import dev.foyer.core.bridge.internal.SessionBridge;
import dev.foyer.web.AfterLogin;
import dev.foyer.web.internal.address.Addresses;
import dev.foyer.web.internal.address.WebSettings;
import dev.foyer.web.internal.connect.ConnectLinks;
import dev.foyer.web.internal.connect.ConnectRoutes;
import dev.foyer.web.internal.connect.ConnectionsRoute;
import dev.foyer.web.internal.device.DeviceRoutes;
import dev.foyer.web.internal.login.AfterLoginHooks;
import dev.foyer.web.internal.login.RedirectUriLog;
import dev.foyer.web.internal.route.AppCors;
import dev.foyer.web.internal.route.CallbackRoute;
import dev.foyer.web.internal.route.CallbackThreads;
import dev.foyer.web.internal.route.LoginWitness;
import dev.foyer.web.internal.route.PageRoutes;
import dev.foyer.web.internal.route.ProviderLogoutRoutes;
import dev.foyer.web.internal.route.RouteAliases;
import dev.foyer.web.internal.route.RouteMapping;
import dev.foyer.web.internal.route.RouteTable;
import dev.foyer.web.internal.route.SessionRoutes;
import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Bean;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;

/** Foyer's own routes. */
final class RouteConfiguration {

    @Bean
    CallbackThreads foyerCallbackThreads(FoyerSettings settings) {
        return new CallbackThreads(settings.properties().async());
    }

    /** By itself, since Spring reads the annotations of all this method's parameters each time that the hooks are asked for. */
    @Bean
    AfterLoginHooks foyerAfterLoginHooks(ObjectProvider<List<AfterLogin>> hooks, Addresses addresses) {
        return new AfterLoginHooks(hooks, addresses);
    }

    @Bean
    RouteMapping foyerRoutes(
            WebWiring web,
            PageWiring pages,
            WebSettings settings,
            Addresses addresses,
            EngineBridge engine,
            SessionBridge sessions,
            AccountBridge accounts,
            AppsDirectory directory,
            CallbackThreads threads,
            AfterLoginHooks hooks,
            Optional<LoginWitness> witness,
            Optional<RouteAliases> aliases,
            @Qualifier("requestMappingHandlerMapping") ObjectProvider<AbstractHandlerMapping> controllers) {
        ConnectLinks connectLinks = new ConnectLinks(settings, addresses);
        ConnectRoutes connect = new ConnectRoutes(
                accounts,
                web.sessions(),
                web.crossSite(),
                web.redirects(),
                web.links(),
                connectLinks,
                web.cookies(),
                addresses,
                pages.plain(),
                web.refusalLog());
        DeviceRoutes devices = new DeviceRoutes(web.devices(), web.cookies(), addresses, settings);
        CallbackRoute callback = new CallbackRoute(
                web.logins(),
                web.sessions(),
                web.cookies(),
                addresses,
                web.redirects(),
                hooks,
                connect,
                web.links(),
                sessions,
                pages.plain(),
                threads,
                devices,
                witness);
        RouteTable table = new RouteTable(
                settings,
                web.logins(),
                web.steps(),
                web.redirects(),
                callback,
                new PageRoutes(
                        web.logins(),
                        directory,
                        settings,
                        web.links(),
                        web.errorLinks(),
                        addresses,
                        web.cookies(),
                        pages.login(),
                        pages.plain()),
                new SessionRoutes(web.sessions(), addresses, web.logouts(), pages.plain()),
                new ProviderLogoutRoutes(sessions, web.sessions()),
                accounts,
                web.challenge(),
                connectLinks,
                connect,
                new ConnectionsRoute(
                        accounts, web.sessions(), connectLinks, web.errorLinks(), addresses, pages.connections()),
                engine,
                devices,
                aliases);
        AppCors cors = new AppCors(() -> controllers.getObject().getCorsConfigurationSource());
        return new RouteMapping(table, addresses, web.refusals(), cors);
    }

    @Bean
    RedirectUriLog foyerRedirectUriLog(
            WebWiring web,
            AppsDirectory directory,
            WebSettings settings,
            Addresses addresses,
            ServletContext container) {
        return new RedirectUriLog(web.logins(), web.bearers(), directory, settings, addresses, container);
    }
}
