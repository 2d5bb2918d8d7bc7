package dev.foyer.web.internal.proof;

import dev.foyer.web.internal.address.WebSettings;
import dev.foyer.web.internal.gate.GuardFilter;
import dev.foyer.web.internal.gate.HeldAnswers;
import dev.foyer.web.internal.guard.FoyerFilter;
import dev.foyer.web.internal.guard.GuardInterceptor;
import dev.foyer.web.internal.guard.GuardedMappings;
import dev.foyer.web.internal.method.GuardedBeans;
import dev.foyer.web.internal.method.Unenforceable;
import dev.foyer.web.internal.rule.ClassRules;
import dev.foyer.web.internal.session.SessionArguments;
import jakarta.servlet.Filter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.web.filter.RequestContextFilter;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;

/** Fails start-up, before the port opens, unless Foyer's filters are in place and each handler mapping has the guard. */
public record ServerProof(
        ConfigurableApplicationContext context,
        Supplier<ServerParts> server,
        WebSettings settings,
        MethodProof methods,
        OpenPathsReport report)
        implements SmartInitializingSingleton {

    public static final String INHERITABLE = "threadContextInheritable";

    /** Spring applies post-processors to their own context alone. This lends Foyer's to one below the app's. */
    public static BeanFactoryPostProcessor lendPostProcessors(ListableBeanFactory app) {
        return child -> Stream.of(GuardedBeans.class, GuardedMappings.class, SessionArguments.Installer.class)
                .forEach(type -> app.getBeansOfType(type, false, false).forEach(child::registerSingleton));
    }

    @Override
    public void afterSingletonsInstantiated() {
        ServerParts found = server.get();
        Map<String, String> problems = new TreeMap<>(problemsOfMappings(context));
        found.dispatchers().forEach((name, dispatcher) -> checkDispatcher(name, dispatcher, problems));
        found.classesOutsideSpring()
                .forEach(type -> problems.putAll(Unenforceable.madeOutsideSpring(ClassRules.ofType(type))));
        List<Class<? extends Filter>> filters = settings.guardsEverything()
                ? List.of(FoyerFilter.class, GuardFilter.class, HeldAnswers.class)
                : List.of(FoyerFilter.class);
        filters.stream()
                .filter(filter -> found.isReal() && !found.hasFilter(filter))
                .forEach(filter -> problems.put(
                        filter.getName(),
                        "is not registered for all paths, and Foyer cannot guard the app without it. Remove the"
                                + " FilterRegistrationBean that switches it off or narrows it."));
        Stream.concat(
                        found.dispatchers().values().stream(),
                        context.getBeansOfType(RequestContextFilter.class).values().stream())
                .filter(ServerProof::handsRequestsToNewThreads)
                .forEach(part -> problems.put(
                        "The " + part.getClass().getSimpleName(),
                        "has threadContextInheritable, so a pool's thread would work for whoever's request made it."
                                + " Turn that off, and give your executors Spring's ContextPropagatingTaskDecorator."));
        Unenforceable.throwIfAny(problems);
        report.log(found);
    }

    /** Neither class has a getter for it. */
    private static boolean handsRequestsToNewThreads(Object part) {
        DirectFieldAccessor fields = new DirectFieldAccessor(part);
        return fields.isReadableProperty(INHERITABLE) && Objects.equals(fields.getPropertyValue(INHERITABLE), true);
    }

    private void checkDispatcher(String name, DispatcherServlet dispatcher, Map<String, String> problems) {
        ApplicationContext own = dispatcher.getWebApplicationContext();
        if (own == null || (own instanceof ConfigurableApplicationContext later && !later.isActive())) {
            dispatcher.setContextInitializers((ConfigurableApplicationContext child) -> adopt(child));
        } else if (!own.equals(context)) {
            methods.prove(own);
            if (BeanFactoryUtils.beanNamesForTypeIncludingAncestors(own, GuardInterceptor.class).length > 0) {
                problems.putAll(problemsOfMappings(own));
            } else {
                problems.put(
                        "The dispatcher " + name,
                        "has a context that is not below the app's, so Foyer cannot guard its handlers. Leave it to the"
                                + " dispatcher to refresh that context, or set its parent first.");
            }
        }
    }

    /** Such a context is refreshed when its servlet starts. If the proof fails then, the servlet serves nothing. */
    private void adopt(ConfigurableApplicationContext child) {
        child.addBeanFactoryPostProcessor(lendPostProcessors(context));
        child.addApplicationListener(event -> {
            if (event instanceof ContextRefreshedEvent) {
                Unenforceable.throwIfAny(problemsOfMappings(child));
            }
        });
    }

    private static Map<String, String> problemsOfMappings(ApplicationContext context) {
        Map<String, String> problems = new TreeMap<>();
        BeanFactoryUtils.beansOfTypeIncludingAncestors(context, HandlerMapping.class, true, false)
                .forEach((name, mapping) -> {
                    if (mapping instanceof RouterFunctionMapping functions) {
                        problems.putAll(PlainObjects.amongRoutes(functions.getRouterFunction()));
                    }
                    if (!GuardedMappings.hasGuard(mapping)) {
                        problems.put(
                                "The handler mapping " + name,
                                "lacks Foyer's guard, so anyone could reach its handlers. Declare it as a bean of the"
                                        + " app's own context, and let it detect mapped interceptors.");
                    }
                });
        return problems;
    }
}
