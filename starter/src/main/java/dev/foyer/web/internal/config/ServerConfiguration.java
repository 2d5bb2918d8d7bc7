package dev.foyer.web.internal.config;

import dev.foyer.autoconfigure.internal.FoyerSettings;
import dev.foyer.web.internal.address.Addresses;
import dev.foyer.web.internal.address.WebSettings;
import dev.foyer.web.internal.gate.GuardFilter;
import dev.foyer.web.internal.gate.HandlerLookup;
import dev.foyer.web.internal.gate.HeldAnswers;
import dev.foyer.web.internal.guard.FoyerFilter;
import dev.foyer.web.internal.guard.RequestGuard;
import dev.foyer.web.internal.proof.MethodProof;
import dev.foyer.web.internal.proof.OpenPathsReport;
import dev.foyer.web.internal.proof.ServerParts;
import dev.foyer.web.internal.proof.ServerProof;
import dev.foyer.web.internal.refusal.RefusalResponder;
import dev.foyer.web.internal.route.RouteMapping;
import dev.foyer.web.internal.rule.HandlerRules;
import dev.foyer.web.internal.session.Principals;
import dev.foyer.web.internal.session.SessionBinding;
import dev.foyer.web.internal.stream.StreamFilter;
import dev.foyer.web.internal.stream.StreamWatch;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.EnumSet;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.HierarchicalBeanFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.WebApplicationContext;

/** The filters of one web server, and the proof that it is closed. Actuator's own port gets a second set. */
public final class ServerConfiguration {

    ServerConfiguration() {}

    @Bean
    FoyerFilter foyerFilter(BeanFactory beans) {
        return new FoyerFilter(
                lazy(beans, Principals.class),
                lazy(beans, RequestGuard.class),
                lazy(beans, RefusalResponder.class),
                SingletonSupplier.of(() -> beans.getBean(WebWiring.class).deviceRequests()));
    }

    @Bean
    FilterRegistrationBean<GuardFilter> foyerGate(ApplicationContext context) {
        Supplier<RouteMapping> routes = lazy(context, RouteMapping.class);
        Predicate<HttpServletRequest> ownRoutes = isManagement(context)
                ? request -> false
                : request -> routes.get().serves(request);
        FilterRegistrationBean<GuardFilter> gate = new FilterRegistrationBean<>(new GuardFilter(
                lazy(context, RequestGuard.class),
                lazy(context, RefusalResponder.class),
                lazy(context, Addresses.class),
                ownRoutes,
                new HandlerLookup(context)));
        int afterSecurity = context.containsBean(ServerParts.SECURITY_FILTER)
                ? Binder.get(context.getEnvironment())
                        .bind("spring.security.filter.order", Integer.class)
                        .orElseGet(() -> -100)
                : FoyerFilter.ORDER;
        gate.setOrder((int) Math.min(Math.max(afterSecurity, FoyerFilter.ORDER) + 1L, Integer.MAX_VALUE));
        gate.setDispatcherTypes(EnumSet.complementOf(EnumSet.of(DispatcherType.ERROR)));
        gate.setEnabled(FoyerSettings.guardsEverything(context.getEnvironment()));
        return gate;
    }

    @Bean
    FilterRegistrationBean<HeldAnswers> foyerHeldAnswers(ApplicationContext context) {
        FilterRegistrationBean<HeldAnswers> first =
                new First(new HeldAnswers(lazy(context, RequestGuard.class), lazy(context, RefusalResponder.class)));
        first.setOrder(Ordered.HIGHEST_PRECEDENCE);
        first.setEnabled(FoyerSettings.guardsEverything(context.getEnvironment()));
        return first;
    }

    /** Made whatever the setting says, since an app that was processed ahead of time may get it only at run time. */
    @Bean
    FilterRegistrationBean<StreamFilter> foyerStreamFilter(ApplicationContext context) {
        FilterRegistrationBean<StreamFilter> streams = new FilterRegistrationBean<>(
                new StreamFilter(lazy(context, SessionBinding.class), lazy(context, StreamWatch.class)));
        streams.setOrder(FoyerFilter.ORDER + 1);
        streams.setDispatcherTypes(EnumSet.of(DispatcherType.REQUEST));
        streams.setEnabled(FoyerSettings.closesStreams(context.getEnvironment()));
        return streams;
    }

    /** Sorts ahead of every other filter that claims the highest precedence. */
    private static final class First extends FilterRegistrationBean<HeldAnswers> implements PriorityOrdered {

        First(HeldAnswers filter) {
            super(filter);
        }
    }

    /** Filters are made before the app's other beans should be. */
    private static <T> Supplier<T> lazy(BeanFactory beans, Class<T> type) {
        return SingletonSupplier.of(() -> beans.getBean(type));
    }

    @Bean
    ServerProof foyerServerProof(
            ConfigurableApplicationContext context, WebSettings settings, MethodProof methods, HandlerRules rules) {
        ServletContext container = Objects.requireNonNull(((WebApplicationContext) context).getServletContext());
        return new ServerProof(
                context,
                () -> ServerParts.of(context.getBeanFactory(), container),
                settings,
                methods,
                new OpenPathsReport(
                        context,
                        settings,
                        rules,
                        context.getBean(RouteMapping.class).table(),
                        isManagement(context)));
    }

    private static boolean isManagement(BeanFactory beans) {
        return !((HierarchicalBeanFactory) beans).containsLocalBean("foyerRoutes");
    }
}
