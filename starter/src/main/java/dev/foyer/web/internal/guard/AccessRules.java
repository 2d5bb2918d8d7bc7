package dev.foyer.web.internal.guard;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.web.method.HandlerMethod;

/** Finds the rule for a handler. */
final class AccessRules {

    private static final Set<String> HEALTH_OPERATIONS =
            Set.of("Actuator web endpoint 'health'", "Actuator web endpoint 'health-path'");

    private final Map<Key, AccessRule> known = new ConcurrentHashMap<>();

    private record Key(Class<?> type, Method method) {}

    AccessRule of(Object handler) {
        if (!(handler instanceof HandlerMethod method)) {
            return AccessRule.SILENT;
        }
        return isHealthCheck(method)
                ? AccessRule.OPEN
                : known.computeIfAbsent(
                        new Key(method.getBeanType(), method.getMethod()), key -> AccessRule.of(method));
    }

    /** By handler, since its path can be moved onto the app's own. Its name is the one thing all Boot versions share. */
    private static boolean isHealthCheck(HandlerMethod handler) {
        String type = handler.getBeanType().getName();
        return type.startsWith("org.springframework.boot.")
                && type.contains(".actuate.")
                && HEALTH_OPERATIONS.contains(handler.getBean().toString());
    }
}
