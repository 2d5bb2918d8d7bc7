package dev.foyer.web.internal.rule;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.web.method.HandlerMethod;

/** Finds the rule for whatever a handler mapping answers with. */
public final class HandlerRules {

    private static final Set<String> HEALTH_OPERATIONS =
            Set.of("Actuator web endpoint 'health'", "Actuator web endpoint 'health-path'");

    private final Predicate<Object> checksItsOwnCalls;
    private final Map<Key, AccessRule> known = new ConcurrentHashMap<>();

    private record Key(
            Class<?> exposed, Class<?> target, @Nullable Method method) {}

    /** {@code checksItsOwnCalls} knows the objects whose methods are guarded one by one. */
    public HandlerRules(Predicate<Object> checksItsOwnCalls) {
        this.checksItsOwnCalls = checksItsOwnCalls;
    }

    public AccessRule of(Object handler) {
        if (handler instanceof HandlerMethod method) {
            return isHealthCheck(method) ? AccessRule.OPEN : ofMethod(method);
        }
        Object object = WebSockets.behind(handler);
        if (object instanceof Class<?> type) {
            return ClassRules.ofType(type).strictest();
        }
        return checksItsOwnCalls.test(object)
                ? AccessRule.SILENT
                : known.computeIfAbsent(
                        keyOf(object, null), key -> ClassRules.ofBean(object).strictest());
    }

    private AccessRule ofMethod(HandlerMethod handler) {
        Method method = handler.getMethod();
        // Until a request comes, a mapping knows its controller by name.
        return handler.getBean() instanceof String
                ? ClassRules.ofType(handler.getBeanType()).ruleOf(method)
                : known.computeIfAbsent(
                        keyOf(handler.getBean(), method),
                        key -> ClassRules.ofBean(handler.getBean()).ruleOf(method));
    }

    private static Key keyOf(Object object, @Nullable Method method) {
        return new Key(object.getClass(), AopProxyUtils.ultimateTargetClass(object), method);
    }

    /** By handler, since its path can be moved onto the app's own. Its name is the one thing all Boot versions share. */
    public static boolean isHealthCheck(HandlerMethod handler) {
        String type = handler.getBeanType().getName();
        return type.startsWith("org.springframework.boot.")
                && type.contains(".actuate.")
                && HEALTH_OPERATIONS.contains(handler.getBean().toString());
    }
}
