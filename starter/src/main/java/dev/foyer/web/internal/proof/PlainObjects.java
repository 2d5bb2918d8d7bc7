package dev.foyer.web.internal.proof;

import dev.foyer.web.RequireLogin;
import dev.foyer.web.internal.method.GuardedBeans;
import dev.foyer.web.internal.rule.ClassRules;
import dev.foyer.web.internal.rule.WebSockets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.aop.framework.AopInfrastructureBean;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.io.Resource;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RequestPredicate;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;

/** Finds {@code @RequireLogin} on objects that the app makes with {@code new}, and that so have no proxy. */
final class PlainObjects {

    private static final Logger log = LoggerFactory.getLogger(PlainObjects.class);

    private static final String ANNOTATION = RequireLogin.class.getName();

    private PlainObjects() {}

    /** Only a warning: the class may be a bean under another profile. Component scanning has read these files already. */
    static void warn(ConfigurableApplicationContext app) {
        if (!AutoConfigurationPackages.has(app)) {
            return;
        }
        ClassPathScanningCandidateComponentProvider scanner =
                new ClassPathScanningCandidateComponentProvider(false, app.getEnvironment());
        scanner.setResourceLoader(app);
        scanner.addIncludeFilter((file, files) -> hasARuleAndIsNoComponent(file.getAnnotationMetadata()));
        List<String> unseen = AutoConfigurationPackages.get(app).stream()
                .flatMap(name -> scanner.findCandidateComponents(name).stream())
                .flatMap(candidate -> Stream.ofNullable(candidate.getBeanClassName()))
                .distinct()
                .filter(name -> !isChecked(ClassUtils.resolveClassName(name, app.getClassLoader()), app))
                .sorted()
                .toList();
        if (!unseen.isEmpty()) {
            log.warn(
                    "@RequireLogin does nothing in {} unless it is a bean, and Foyer sees no bean of that class. Make each"
                            + " a bean, and inject it where it is used. If a lazy or prototype @Bean method makes one,"
                            + " declare that class as its return type.",
                    unseen);
        }
    }

    private static boolean hasARuleAndIsNoComponent(AnnotationMetadata type) {
        return (type.isAnnotated(ANNOTATION) || type.hasAnnotatedMethods(ANNOTATION))
                && !type.isAnnotated(Component.class.getName());
    }

    /** The guard reads the rule of a handler for itself. */
    private static boolean isChecked(Class<?> type, ConfigurableApplicationContext app) {
        return HttpRequestHandler.class.isAssignableFrom(type)
                || WebSockets.isMapped(app, type)
                || app.getBeanNamesForType(type, true, false).length > 0
                || Stream.of(app.getBeanFactory().getSingletonNames())
                        .flatMap(name -> Stream.ofNullable(app.getBeanFactory().getSingleton(name)))
                        .anyMatch(bean -> type.isAssignableFrom(AopProxyUtils.ultimateTargetClass(bean)));
    }

    /** A route's filters hide its function from the guard, so only a proxy holds its rule. */
    static Map<String, String> amongRoutes(@Nullable RouterFunction<?> routes) {
        Map<String, String> problems = new TreeMap<>();
        if (routes != null) {
            routes.accept(new Functions(function -> {
                ClassRules rules = ClassRules.ofBean(function);
                if (rules.requiresLoginSomewhere()
                        && !GuardedBeans.isGuarded(function)
                        && !(function instanceof AopInfrastructureBean)) {
                    problems.put(
                            rules.placeOfARule(),
                            "has @RequireLogin, but the route has an object made with new. Make it a bean, and inject that.");
                }
            }));
        }
        return problems;
    }

    private record Functions(Consumer<HandlerFunction<?>> each) implements RouterFunctions.Visitor {

        @Override
        public void route(RequestPredicate predicate, HandlerFunction<?> function) {
            each.accept(function);
        }

        @Override
        public void startNested(RequestPredicate predicate) {}

        @Override
        public void endNested(RequestPredicate predicate) {}

        @Override
        public void resources(Function<ServerRequest, Optional<Resource>> lookUp) {}

        @Override
        public void attributes(Map<String, Object> attributes) {}

        @Override
        public void unknown(RouterFunction<?> routes) {}
    }
}
