package dev.foyer.web.internal.config;

import dev.foyer.autoconfigure.internal.FoyerSettings;
import dev.foyer.autoconfigure.internal.SettingsCheck;
import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.core.flow.internal.Shared;
import dev.foyer.core.internal.Problems;
import dev.foyer.core.session.internal.Sessions;
import dev.foyer.web.OAuthSession;
import dev.foyer.web.internal.Addresses;
import dev.foyer.web.internal.Cookies;
import dev.foyer.web.internal.CurrentSession;
import dev.foyer.web.internal.FailedLogins;
import dev.foyer.web.internal.Logins;
import dev.foyer.web.internal.Principals;
import dev.foyer.web.internal.RedirectUriLog;
import dev.foyer.web.internal.RequestSessions;
import dev.foyer.web.internal.WebSettings;
import dev.foyer.web.internal.api.ApiClients;
import dev.foyer.web.internal.guard.CrossSiteCheck;
import dev.foyer.web.internal.page.Pages;
import dev.foyer.web.internal.page.Refusals;
import dev.foyer.web.internal.page.Translations;
import dev.foyer.web.internal.route.AppCors;
import dev.foyer.web.internal.route.CallbackThreads;
import dev.foyer.web.internal.route.Logouts;
import dev.foyer.web.internal.route.Routes;
import jakarta.servlet.ServletContext;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.client.RestClient;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.i18n.AcceptHeaderLocaleResolver;

/** The routes, the pages and {@link OAuthSession}, in a servlet web app. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@Import({GuardConfiguration.class, ServerConfiguration.class})
final class ServletConfiguration {

    @Bean
    SettingsCheck foyerWebSettingsCheck() {
        return (properties, clients, problems) -> {
            WebSettings settings = WebSettings.read(properties, problems);
            Routes.checkRedirectUris(clients, settings.basePath(), problems);
        };
    }

    @Bean
    ApiClients foyerApiClients(ObjectProvider<OAuthEngine> engine, ObjectProvider<RestClient.Builder> builders) {
        return new ApiClients(
                SingletonSupplier.of(() -> engine.getObject().internal()),
                () -> builders.getIfUnique(RestClient::builder));
    }

    @Bean
    RequestSessions foyerRequestSessions(
            FoyerSettings checked,
            OAuthEngine engine,
            Sessions sessions,
            Environment environment,
            ApiClients apiClients) {
        Shared shared = engine.internal().shared();
        WebSettings settings = WebSettings.read(checked.properties(), new Problems());
        Addresses addresses = new Addresses(settings, environment.getProperty("spring.mvc.servlet.path", ""));
        Cookies cookies = new Cookies(settings, addresses, shared.state().ttl());
        return new RequestSessions(
                sessions,
                cookies,
                new Logins(engine, sessions.stepUps(), settings, addresses, cookies),
                addresses,
                settings,
                apiClients,
                new FailedLogins(shared));
    }

    @Bean
    @ConditionalOnMissingBean
    OAuthSession oauthSession(ObjectProvider<RequestSessions> sessions, ApiClients apiClients) {
        return new CurrentSession(SingletonSupplier.of(sessions::getObject), apiClients);
    }

    @Bean
    Pages foyerPages(
            RequestSessions parts,
            OAuthEngine engine,
            ApplicationContext messages,
            @Qualifier(DispatcherServlet.LOCALE_RESOLVER_BEAN_NAME) ObjectProvider<LocaleResolver> locales) {
        Translations translations = new Translations(
                messages, SingletonSupplier.of(() -> locales.getIfAvailable(AcceptHeaderLocaleResolver::new)));
        return new Pages(
                parts.settings().title(),
                translations,
                engine.internal().shared().unsafe());
    }

    @Bean
    RedirectUriLog foyerRedirectUriLog(OAuthEngine engine, RequestSessions parts, ServletContext servletContext) {
        return new RedirectUriLog(engine.clients(), parts, servletContext);
    }

    @Bean
    Refusals foyerRefusals(RequestSessions parts, Pages pages, OAuthEngine engine) {
        return new Refusals(parts, pages, engine.internal().shared().unsafe());
    }

    @Bean
    CallbackThreads foyerCallbackThreads(FoyerSettings settings) {
        return new CallbackThreads(settings.properties().async());
    }

    @Bean
    CrossSiteCheck foyerCrossSiteCheck(RequestSessions parts) {
        return new CrossSiteCheck(parts.settings(), parts.addresses());
    }

    @Bean
    Logouts foyerLogouts(RequestSessions parts, CrossSiteCheck crossSite, Pages pages) {
        return new Logouts(parts, crossSite, pages);
    }

    @Bean
    Principals foyerPrincipals(RequestSessions parts) {
        return new Principals(parts);
    }

    @Bean
    Routes foyerRoutes(
            OAuthEngine engine,
            RequestSessions parts,
            Logouts logouts,
            Refusals refusals,
            Pages pages,
            CallbackThreads threads,
            @Qualifier("requestMappingHandlerMapping") ObjectProvider<AbstractHandlerMapping> controllers) {
        AppCors cors = new AppCors(() -> controllers.getObject().getCorsConfigurationSource());
        return new Routes(engine, parts, logouts, refusals, pages, cors, threads);
    }
}
