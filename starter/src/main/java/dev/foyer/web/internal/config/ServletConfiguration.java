package dev.foyer.web.internal.config;

import dev.foyer.autoconfigure.internal.FoyerSettings;
import dev.foyer.autoconfigure.internal.SettingsCheck;
import dev.foyer.core.UnsafeSwitch;
import dev.foyer.core.bridge.internal.EngineBridge;
import dev.foyer.core.bridge.internal.ProviderFacts;
import dev.foyer.core.bridge.internal.SessionBridge;
import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.core.internal.settings.Problems;
import dev.foyer.web.internal.address.Addresses;
import dev.foyer.web.internal.address.CookieSettings;
import dev.foyer.web.internal.address.ManagementPort;
import dev.foyer.web.internal.address.WebSettings;
import dev.foyer.web.internal.api.ApiClients;
import dev.foyer.web.internal.cookie.Cookies;
import dev.foyer.web.internal.login.LoginLinks;
import dev.foyer.web.internal.page.Translations;
import dev.foyer.web.internal.refusal.RefusalResponder;
import dev.foyer.web.internal.route.Logouts;
import dev.foyer.web.internal.route.RouteTable;
import dev.foyer.web.internal.session.Principals;
import dev.foyer.web.internal.session.SessionBinding;
import dev.foyer.web.internal.stream.StreamWatch;
import jakarta.servlet.ServletContext;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.bind.BindResult;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.i18n.AcceptHeaderLocaleResolver;

/** Logins, pages and the guard, in a servlet web app. */
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@Import({GuardConfiguration.class, RouteConfiguration.class, ServerConfiguration.class})
final class ServletConfiguration {

    private static final int USUAL_CONTAINER_THREADS = 200;

    @Bean
    SettingsCheck foyerWebSettingsCheck(Environment environment, ResourceLoader resources) {
        return (properties, clients, problems) -> {
            PageWiring.check(properties, resources, problems);
            RouteTable.checkRedirectUris(
                    clients, WebSettings.read(properties, problems).basePath(), problems);
            CookieSettings.checkSameSite(properties.cookie(), environment, problems);
        };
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
    PageWiring foyerPages(
            FoyerSettings checked,
            EngineBridge engine,
            ApplicationContext context,
            @Qualifier(DispatcherServlet.LOCALE_RESOLVER_BEAN_NAME) ObjectProvider<LocaleResolver> locales) {
        Translations translations = new Translations(
                context, SingletonSupplier.of(() -> locales.getIfAvailable(AcceptHeaderLocaleResolver::new)));
        return PageWiring.of(
                checked.properties(), context, translations, engine.unsafe().contains(UnsafeSwitch.PRINT_ERRORS));
    }

    @Bean
    WebWiring foyerWeb(
            FoyerSettings checked,
            WebSettings settings,
            Addresses addresses,
            EngineBridge engine,
            SessionBridge sessions,
            ApiClients apiClients,
            PageWiring pages,
            Environment environment,
            ObjectProvider<ServletContext> container) {
        ManagementPort port = new ManagementPort(
                environment, settings, () -> container.getObject().getContextPath());
        return WebWiring.of(
                checked.properties(), settings, addresses, engine, sessions, apiClients, pages.plain(), port);
    }

    @Bean
    SessionBinding foyerSessionBinding(WebWiring web) {
        return web.sessions();
    }

    @Bean
    RefusalResponder foyerRefusals(WebWiring web) {
        return web.refusals();
    }

    @Bean
    Cookies foyerCookies(WebWiring web) {
        return web.cookies();
    }

    @Bean
    LoginLinks foyerLoginLinks(WebWiring web) {
        return web.links();
    }

    @Bean
    Logouts foyerLogouts(WebWiring web) {
        return web.logouts();
    }

    @Bean
    Principals foyerPrincipals(WebWiring web, OAuthEngine engine) {
        return new Principals(
                web.sessions(),
                web.logins().hasDirectory()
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
