package dev.foyer.web.internal.proof;

import dev.foyer.core.client.OAuthClient;
import dev.foyer.web.internal.method.GuardedBeans;
import dev.foyer.web.internal.method.GuardedMethods;
import dev.foyer.web.internal.method.Unenforceable;
import dev.foyer.web.internal.rule.AccessRule;
import dev.foyer.web.internal.rule.ClassRules;
import dev.foyer.web.internal.rule.WebSockets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.aop.framework.AopInfrastructureBean;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextRefreshedEvent;

/** Fails start-up unless every {@code @RequireLogin} on a bean holds, in the app's context and in those above and below it. */
public record MethodProof(
        ConfigurableApplicationContext app, BooleanSupplier hasDirectory, Supplier<List<OAuthClient>> clients)
        implements SmartInitializingSingleton, ApplicationListener<ContextRefreshedEvent> {

    private static final Logger log = LoggerFactory.getLogger(MethodProof.class);

    /** Spring's test support has this bean where it has put mocks in the place of the app's beans. */
    private static final String MOCKS = "org.springframework.test.context.bean.override.internalBeanOverrideRegistry";

    @Override
    public void afterSingletonsInstantiated() {
        List<AccessRule> rules = new ArrayList<>();
        for (ApplicationContext context = app; context != null; context = context.getParent()) {
            rules.addAll(prove(context));
        }
        PlainObjects.warn(app);
        SharedRoles.warn(clients.get(), rules, app.containsBean(ServerParts.SECURITY_FILTER));
    }

    @Override
    public void onApplicationEvent(ContextRefreshedEvent event) {
        if (!event.getApplicationContext().equals(app)) {
            prove(event.getApplicationContext());
        }
        ClassRules.forgetThoseWithoutARule();
    }

    /** Returns the rules that it found. */
    List<AccessRule> prove(ApplicationContext context) {
        if (!(context instanceof ConfigurableApplicationContext configurable)) {
            return List.of();
        }
        ConfigurableListableBeanFactory beans = configurable.getBeanFactory();
        Map<String, String> problems = new TreeMap<>();
        List<AccessRule> found = new ArrayList<>();
        beans.getBeanNamesIterator()
                .forEachRemaining(name -> withRules(beans, name).forEach(bean -> {
                    GuardedMethods methods = GuardedMethods.of(bean.rules());
                    problems.putAll(Unenforceable.in(methods));
                    problems.putAll(EndpointExtensions.weakerThan(bean.rules(), beans));
                    checkProviders(methods, problems);
                    checkReach(configurable, name, bean.instance(), methods, problems);
                    warn(methods);
                    found.addAll(methods.closed().values());
                }));
        Unenforceable.throwIfAny(problems);
        return found;
    }

    /** {@code instance} is null if the bean has not been made. */
    private record Found(ClassRules rules, @Nullable Object instance) {}

    /** A factory's product, such as a repository, is made now if it has a rule, even if nothing injects it. */
    private static Stream<Found> withRules(ConfigurableListableBeanFactory beans, String name) {
        Object made = beans.getSingleton(name);
        List<Found> found = new ArrayList<>();
        if (made != null) {
            found.add(new Found(ClassRules.ofBean(made), made));
        }
        ClassRules declared = made == null || made instanceof FactoryBean ? ofUnmade(beans, name) : null;
        if (declared != null && declared.requiresLoginSomewhere()) {
            Object product =
                    made instanceof FactoryBean<?> factory && factory.isSingleton() ? beans.getBean(name) : null;
            found.add(
                    product == null || product instanceof AopInfrastructureBean
                            ? new Found(declared, null)
                            : new Found(ClassRules.ofBean(product), product));
        }
        return found.stream().filter(bean -> bean.rules().requiresLoginSomewhere());
    }

    /** For a lazy bean or one of another scope. If its type cannot be read yet, it is checked when it is made. */
    private static @Nullable ClassRules ofUnmade(ConfigurableListableBeanFactory beans, String name) {
        try {
            Class<?> type = beans.getType(name, false);
            return type == null ? null : ClassRules.ofType(type);
        } catch (BeansException | LinkageError e) {
            return null;
        }
    }

    private void checkProviders(GuardedMethods methods, Map<String, String> problems) {
        List<String> ids =
                clients.get().stream().map(client -> client.provider().id()).toList();
        methods.closed().forEach((method, rule) -> {
            if (!ids.containsAll(rule.providers()) && !hasDirectory.getAsBoolean()) {
                problems.putIfAbsent(
                        ClassRules.nameOf(method),
                        "has @RequireLogin with the providers " + rule.providers() + ". Choose from " + ids + ".");
            }
        });
    }

    /** Whether the means that would hold the rules is really in front of this bean. */
    private static void checkReach(
            ConfigurableApplicationContext context,
            String name,
            @Nullable Object bean,
            GuardedMethods methods,
            Map<String, String> problems) {
        ConfigurableListableBeanFactory beans = context.getBeanFactory();
        String place = methods.rules().placeOfARule();
        boolean guarded = bean != null
                ? GuardedBeans.isGuarded(bean)
                : beans.getBeanNamesForType(GuardedBeans.class, false, false).length > 0;
        if (methods.isWebSocketHandler()) {
            if (!WebSockets.isMapped(context, methods.rules().target())) {
                problems.putIfAbsent(
                        place,
                        "has @RequireLogin, but Foyer finds no handshake that leads straight to it. Register the bean"
                                + " itself as the WebSocket handler.");
            }
        } else if (!guarded && methods.needProxy() && !beans.containsBean(MOCKS)) {
            problems.putIfAbsent(
                    place,
                    "has @RequireLogin, but the bean " + name + " was made where Foyer could not guard it: by hand, in"
                            + " another context, or early, for a post-processor. Declare it in the app's own context,"
                            + " and inject it into post-processors with @Lazy.");
        } else if (!guarded && !methods.needProxy() && beans.getDependentBeans(name).length > 0) {
            log.warn(
                    "{} is checked for requests, but not when {} calls it, since its controller cannot have a proxy."
                            + " Make the class and its handlers neither final nor private, and its fields private.",
                    place,
                    List.of(beans.getDependentBeans(name)));
        }
    }

    private static void warn(GuardedMethods methods) {
        methods.rules()
                .sideBySide()
                .forEach(place ->
                        log.warn("{} has both @RequireLogin and @AllowAnonymous, and is closed. Remove one.", place));
        Unenforceable.warningsAbout(methods).forEach(log::warn);
    }
}
