package dev.foyer.web.internal.config;

import dev.foyer.web.OAuthSession;
import dev.foyer.web.internal.address.Addresses;
import dev.foyer.web.internal.address.WebSettings;
import dev.foyer.web.internal.carry.CurrentSession;
import dev.foyer.web.internal.guard.GuardInterceptor;
import dev.foyer.web.internal.guard.GuardedMappings;
import dev.foyer.web.internal.guard.OtherLogin;
import dev.foyer.web.internal.guard.RequestGuard;
import dev.foyer.web.internal.method.GuardedBeans;
import dev.foyer.web.internal.refusal.JaxRsRefusals;
import dev.foyer.web.internal.refusal.RefusalResolver;
import dev.foyer.web.internal.refusal.RefusalResponder;
import dev.foyer.web.internal.rule.HandlerRules;
import dev.foyer.web.internal.session.SessionArguments;
import dev.foyer.web.internal.session.SessionBinding;
import dev.foyer.web.internal.session.SessionInViews;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.MappedInterceptor;

/**
 * What Foyer hooks into Spring MVC. None of the hooks takes a bean before it is used, so Spring can make them at any
 * moment, whatever the app's own beans depend on.
 */
@Import({GuardConfiguration.WithJersey.class, SpringdocConfiguration.class})
final class GuardConfiguration {

    @Bean
    HandlerRules foyerHandlerRules() {
        return new HandlerRules(GuardedBeans::isGuarded);
    }

    @Bean
    RequestGuard foyerRequestGuard(
            WebWiring web,
            WebSettings settings,
            Addresses addresses,
            ObjectProvider<OtherLogin> otherLogin,
            HandlerRules rules) {
        return new RequestGuard(
                web.sessions(),
                settings,
                addresses,
                web.crossSite(),
                otherLogin.getIfAvailable(() -> OtherLogin.NONE),
                web.remedies(),
                rules);
    }

    @Bean
    RefusalResolver foyerRefusalResolver(RefusalResponder refusals) {
        return new RefusalResolver(refusals);
    }

    @Bean
    GuardInterceptor foyerGuardInterceptor(
            ObjectProvider<RequestGuard> guard, ObjectProvider<RefusalResponder> refusals) {
        return new GuardInterceptor(SingletonSupplier.of(guard::getObject), SingletonSupplier.of(refusals::getObject));
    }

    /** A MappedInterceptor bean, unlike one from a WebMvcConfigurer, joins every handler mapping, Actuator's too. */
    @Bean
    MappedInterceptor foyerGuard(GuardInterceptor guard) {
        return new MappedInterceptor(null, guard);
    }

    @Bean
    static GuardedMappings foyerGuardedMappings(BeanFactory beans) {
        return new GuardedMappings(SingletonSupplier.of(() -> beans.getBean(GuardInterceptor.class)));
    }

    @Bean
    MappedInterceptor foyerSessionInViews(ObjectProvider<OAuthSession> session) {
        return new MappedInterceptor(null, new SessionInViews(SingletonSupplier.of(session::getObject)));
    }

    @Bean
    WebMvcConfigurer foyerSessionArguments(BeanFactory beans) {
        return new WebMvcConfigurer() {
            @Override
            public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
                resolvers.add(0, new SessionArguments(sessionsOf(beans), resolvers));
            }
        };
    }

    @Bean
    static SessionArguments.Installer foyerSessionArgumentsInstaller(BeanFactory beans) {
        return new SessionArguments.Installer(sessionsOf(beans));
    }

    /** An argument is tied to its request, so that it also works on the threads that the handler starts. */
    private static BiFunction<HttpServletRequest, HttpServletResponse, OAuthSession> sessionsOf(BeanFactory beans) {
        Supplier<OAuthSession> bean = SingletonSupplier.of(() -> beans.getBean(OAuthSession.class));
        Supplier<SessionBinding> sessions = SingletonSupplier.of(() -> beans.getBean(SessionBinding.class));
        return (request, response) ->
                bean.get() instanceof CurrentSession ? sessions.get().of(request, response) : bean.get();
    }

    @ConditionalOnClass(name = "jakarta.ws.rs.ext.ExceptionMapper")
    static final class WithJersey {

        @Bean
        static JaxRsRefusals foyerJaxRsRefusals(BeanFactory beans) {
            return new JaxRsRefusals(() -> beans.getBean(RefusalResponder.class));
        }
    }
}
