package dev.foyer.web.internal.method;

import dev.foyer.core.InvalidSettingsException;
import dev.foyer.web.internal.rule.ClassRules;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.MergedAnnotations;

/** Finds the places where {@code @RequireLogin} would be passed by, so that start-up can fail and name them. */
public final class Unenforceable {

    private static final Set<String> CALLED_BY_THE_CONTAINER = Set.of(
            "org.springframework.context.annotation.Bean",
            "jakarta.annotation.PostConstruct",
            "jakarta.annotation.PreDestroy");

    private Unenforceable() {}

    /** By the name of the class or method, the rest of a sentence that says what is wrong and how to fix it. */
    public static Map<String, String> in(GuardedMethods methods) {
        Map<String, String> problems = new TreeMap<>();
        if (isRunByTheServer(methods.rules())) {
            return madeOutsideSpring(methods.rules());
        }
        if (methods.needProxy()) {
            methods.closed().keySet().stream()
                    .filter(method -> methods.needsProxy(method) || methods.handlesRequests(method))
                    .forEach(method -> {
                        String problem = problemOf(method, methods);
                        if (problem != null) {
                            problems.put(ClassRules.nameOf(method), problem);
                        }
                    });
        }
        if (!methods.isWebSocketHandler()) {
            methods.selfCalls().stream()
                    .filter(call -> !methods.handlesRequests(call.callee()))
                    .forEach(call -> problems.putIfAbsent(ClassRules.nameOf(call.callee()), call.problem()));
        }
        return problems;
    }

    /** The same for calls of a request handler. Requests to it are checked, and its controller may check the rest. */
    public static List<String> warningsAbout(GuardedMethods methods) {
        return methods.selfCalls().stream()
                .filter(call -> methods.handlesRequests(call.callee()))
                .map(call -> ClassRules.nameOf(call.callee()) + " " + call.problem())
                .toList();
    }

    /** For a servlet, a filter, an endpoint or a resource, which its framework calls with no proxy in between. */
    public static Map<String, String> madeOutsideSpring(ClassRules rules) {
        return rules.requiresLoginSomewhere()
                ? Map.of(
                        rules.placeOfARule(),
                        "has @RequireLogin, but is not called through Spring, so Foyer cannot check it. Move the work and"
                                + " the annotation to a @Component, and see foyer.guard for closing the way in.")
                : Map.of();
    }

    /** Not through {@code Problems}, whose names are all those of settings. */
    public static void throwIfAny(Map<String, String> problems) {
        if (!problems.isEmpty()) {
            throw new InvalidSettingsException(problems);
        }
    }

    static boolean runsAtStartOrEnd(Method method) {
        return GuardedMethods.has(method, CALLED_BY_THE_CONTAINER::contains);
    }

    private static boolean isRunByTheServer(ClassRules rules) {
        return rules.isA("jakarta.servlet.Servlet")
                || rules.isA("jakarta.servlet.Filter")
                || rules.isA("jakarta.websocket.Endpoint")
                || MergedAnnotations.from(rules.target()).isPresent("jakarta.websocket.server.ServerEndpoint");
    }

    private static @Nullable String problemOf(Method method, GuardedMethods methods) {
        if (GuardedMethods.has(method, annotation -> annotation.equals(Bean.class.getName()))
                || (methods.rules().isAnnotated(method) && runsAtStartOrEnd(method))) {
            return "is under @RequireLogin, but runs when beans are made or destroyed, and guards nothing."
                    + " Put the annotation on the methods that are to be guarded.";
        }
        if (methods.canBeIntercepted(method)) {
            return null;
        }
        return methods.isSubclassed() && !methods.canBeSubclassed()
                ? "is under @RequireLogin, but Foyer cannot check its calls, since its class is final or has only"
                        + " private constructors. Make the class open to subclasses."
                : "is under @RequireLogin, but Foyer cannot check its calls. Make it a public method of the bean's own"
                        + " that is neither final, private nor static.";
    }
}
