package dev.foyer.web.internal.config;

import dev.foyer.autoconfigure.internal.FoyerSettings;
import dev.foyer.web.internal.Principals;
import dev.foyer.web.internal.RequestSessions;
import dev.foyer.web.internal.gate.Gate;
import dev.foyer.web.internal.gate.HandlerLookup;
import dev.foyer.web.internal.gate.HeldAnswers;
import dev.foyer.web.internal.guard.CrossSiteCheck;
import dev.foyer.web.internal.guard.FoyerFilter;
import dev.foyer.web.internal.guard.Guard;
import dev.foyer.web.internal.page.Refusals;
import dev.foyer.web.internal.proof.MethodProof;
import dev.foyer.web.internal.proof.OpenAccount;
import dev.foyer.web.internal.proof.Server;
import dev.foyer.web.internal.proof.ServerProof;
import dev.foyer.web.internal.route.Routes;
import dev.foyer.web.internal.rule.HandlerRules;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import java.util.EnumSet;
import java.util.Objects;
import java.util.function.Supplier;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.HierarchicalBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.WebApplicationContext;

/** The filters of one web server, and the proof that it is closed. Actuator's own port gets a second set. */
@Configuration(proxyBeanMethods = false)
public final class ServerConfiguration {

    ServerConfiguration() {}

    @Bean
    FoyerFilter foyerFilter(
            ObjectProvider<Principals> principals,
            ObjectProvider<CrossSiteCheck> crossSite,
            ObjectProvider<RequestSessions> sessions,
            ObjectProvider<Refusals> refusals) {
        return new FoyerFilter(
                SingletonSupplier.of(principals::getObject),
                (request, response) -> crossSite
                        .getObject()
                        .check(request, sessions.getObject().of(request, response)),
                refusals::getObject);
    }

    @Bean
    FilterRegistrationBean<Gate> foyerGate(ApplicationContext context) {
        FilterRegistrationBean<Gate> gate =
                new FilterRegistrationBean<>(new Gate(gateParts(context), new HandlerLookup(context)));
        int afterSecurity = context.containsBean(Server.SECURITY_FILTER)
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
        FilterRegistrationBean<HeldAnswers> first = new First(new HeldAnswers(gateParts(context)));
        first.setOrder(Ordered.HIGHEST_PRECEDENCE);
        first.setEnabled(FoyerSettings.guardsEverything(context.getEnvironment()));
        return first;
    }

    /** Sorts ahead of every other filter that claims the highest precedence. */
    private static final class First extends FilterRegistrationBean<HeldAnswers> implements PriorityOrdered {

        First(HeldAnswers filter) {
            super(filter);
        }
    }

    private static Supplier<Gate.Parts> gateParts(BeanFactory beans) {
        return SingletonSupplier.of(() -> new Gate.Parts(
                beans.getBean(Guard.class),
                beans.getBean(Refusals.class),
                beans.getBean(RequestSessions.class).addresses(),
                isManagement(beans) ? request -> false : beans.getBean(Routes.class)::serves));
    }

    @Bean
    ServerProof foyerServerProof(
            ConfigurableApplicationContext context, RequestSessions parts, MethodProof methods, HandlerRules rules) {
        ServletContext container = Objects.requireNonNull(((WebApplicationContext) context).getServletContext());
        return new ServerProof(
                context,
                () -> new Server(context.getBeanFactory(), container),
                parts.settings(),
                methods,
                new OpenAccount(context, parts.settings(), rules, isManagement(context)));
    }

    private static boolean isManagement(BeanFactory beans) {
        return !((HierarchicalBeanFactory) beans).containsLocalBean("foyerRoutes");
    }
}
