package dev.foyer.web.internal.method;

import dev.foyer.web.internal.rule.AccessRule;
import dev.foyer.web.internal.rule.ClassRules;
import dev.foyer.web.internal.rule.WebSockets;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.Mapping;

/** The methods of one class that {@code @RequireLogin} closes, and the means by which Foyer can hold it on them. */
public final class GuardedMethods {

    private static final Pattern CALLED_BY_SPRING = Pattern.compile(
            ".*\\.(ModelAttribute|InitBinder|Scheduled|Schedules|EventListener|Bean|PostConstruct|PreDestroy)");
    private static final Pattern SPRINGS_CALLBACKS =
            Pattern.compile("org\\.springframework\\.(beans|boot|context|core|web\\.servlet\\.config)\\..*");

    private static final Map<ClassRules, GuardedMethods> KNOWN = new ConcurrentReferenceHashMap<>();

    private final ClassRules rules;
    private final Set<Method> all = new LinkedHashSet<>();
    private final Set<Method> requestHandlers = new HashSet<>();
    private final Map<Method, AccessRule> closed = new LinkedHashMap<>();
    private final Map<Method, AccessRule> asCalled = new ConcurrentHashMap<>();
    private final Supplier<List<SelfCalls.Call>> selfCalls = SingletonSupplier.of(() -> SelfCalls.in(this));

    private GuardedMethods(ClassRules rules) {
        this.rules = rules;
        Stream.concat(
                        rules.hierarchy().stream().flatMap(type -> ClassRules.methodsOf(type).stream()),
                        Arrays.stream(rules.exposed().getMethods()))
                .filter(method -> !method.isSynthetic())
                .map(rules::resolve)
                .filter(method -> !ReflectionUtils.isObjectMethod(method) || rules.isAnnotated(method))
                .forEach(all::add);
        all.stream()
                .filter(method -> has(method, Mapping.class.getName()::equals))
                .forEach(requestHandlers::add);
        for (Method method : all) {
            if ((rules.isAnnotated(method) || isCoveredByItsClass(method))
                    && rules.ruleOf(method).needsLogin()) {
                closed.put(method, rules.ruleOf(method));
            }
        }
    }

    /**
     * Takes a class that {@linkplain ClassRules#requiresLoginSomewhere has such a rule}.
     *
     * @throws InvalidSettingsException if nobody could meet one of its rules
     */
    public static GuardedMethods of(ClassRules rules) {
        return KNOWN.computeIfAbsent(rules, GuardedMethods::new);
    }

    private boolean isCoveredByItsClass(Method method) {
        if (isMapped(method)) {
            return true;
        }
        return !Modifier.isStatic(method.getModifiers())
                && !Modifier.isPrivate(method.getModifiers())
                && !has(method, annotation -> annotation.endsWith("ExceptionHandler"))
                && (requestHandlers.isEmpty() || !servesEveryone(method));
    }

    /** A handler of requests, messages or queries. */
    private static boolean isMapped(Method method) {
        return has(method, annotation -> annotation.endsWith("Mapping"));
    }

    /** What Spring calls in a controller for its anonymous handlers too, or for no request at all. */
    private boolean servesEveryone(Method method) {
        return has(method, CALLED_BY_SPRING.asMatchPredicate())
                || rules.hierarchy().stream()
                        .filter(type ->
                                SPRINGS_CALLBACKS.matcher(type.getName()).matches())
                        .anyMatch(type -> ClassUtils.hasAtLeastOneMethodWithName(type, method.getName()));
    }

    /** By name, and through overridden methods and composed annotations. */
    static boolean has(Method method, Predicate<String> annotation) {
        return MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream()
                .anyMatch(found -> annotation.test(found.getType().getName()));
    }

    public ClassRules rules() {
        return rules;
    }

    public Map<Method, AccessRule> closed() {
        return Collections.unmodifiableMap(closed);
    }

    List<SelfCalls.Call> selfCalls() {
        return selfCalls.get();
    }

    Set<Method> all() {
        return all;
    }

    AccessRule ruleOf(Method called) {
        return asCalled.computeIfAbsent(called, key -> closed.getOrDefault(rules.resolve(key), AccessRule.SILENT));
    }

    boolean handlesRequests(Method method) {
        return requestHandlers.contains(method);
    }

    /** Its methods run on the container's threads, so the guard checks all of its rules at the handshake. */
    public boolean isWebSocketHandler() {
        return rules.isA(WebSockets.HANDLER_TYPE);
    }

    /** Whether a rule would count for nothing without a proxy. */
    public boolean needProxy() {
        return !isWebSocketHandler() && closed.keySet().stream().anyMatch(this::needsProxy);
    }

    /** The guard sees every request to a handler, proxy or not. A controller's other methods count as its helpers. */
    boolean needsProxy(Method method) {
        return requestHandlers.isEmpty()
                || (!requestHandlers.contains(method) && (rules.isAnnotated(method) || isMapped(method)));
    }

    /** A controller gets a proxy too, for the calls that other beans make, unless that would break it. */
    boolean getProxy() {
        return needProxy() || (!isWebSocketHandler() && !closed.isEmpty() && survivesAProxy());
    }

    /** Whatever a subclass cannot override would run on the proxy's own fields, which are empty. */
    private boolean survivesAProxy() {
        Class<?> type = rules.target();
        return !isSubclassed()
                || (canBeSubclassed()
                        && all.stream().noneMatch(this::runsOnTheProxyItself)
                        && rules.hierarchy().stream()
                                .filter(owner -> owner.isAssignableFrom(type))
                                .flatMap(owner -> Arrays.stream(owner.getDeclaredFields()))
                                .noneMatch(GuardedMethods::mayBeReadFromOutside));
    }

    private boolean runsOnTheProxyItself(Method method) {
        return Modifier.isPrivate(method.getModifiers())
                ? has(method, annotation -> annotation.startsWith("org.springframework."))
                : !Modifier.isStatic(method.getModifiers()) && !canBeIntercepted(method);
    }

    private static boolean mayBeReadFromOutside(Field field) {
        return (field.getModifiers() & (Modifier.PRIVATE | Modifier.PROTECTED | Modifier.STATIC)) == 0
                && !field.isSynthetic()
                && field.getAnnotations().length == 0;
    }

    /** Else the proxy is the JDK's, and has only the bean's interfaces. */
    boolean isSubclassed() {
        Class<?> type = rules.exposed();
        return !type.isInterface() && !Proxy.isProxyClass(type) && !type.isHidden();
    }

    boolean canBeSubclassed() {
        Class<?> type = rules.exposed();
        return !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && Arrays.stream(type.getDeclaredConstructors())
                        .anyMatch(constructor -> !Modifier.isPrivate(constructor.getModifiers()));
    }

    boolean canBeIntercepted(Method method) {
        int modifiers = method.getModifiers();
        if (Modifier.isPrivate(modifiers) || Modifier.isStatic(modifiers) || ReflectionUtils.isObjectMethod(method)) {
            return false;
        }
        boolean visible = Modifier.isPublic(modifiers)
                || Modifier.isProtected(modifiers)
                || method.getDeclaringClass()
                        .getPackageName()
                        .equals(rules.target().getPackageName());
        return !isSubclassed() || (canBeSubclassed() && visible && !Modifier.isFinal(modifiers));
    }
}
