package dev.foyer.web.internal.rule;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foyer.core.InvalidSettingsException;
import dev.foyer.web.AllowAnonymous;
import dev.foyer.web.RequireLogin;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.asm.Type;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentReferenceHashMap;

/**
 * The annotations of a class and of all that it inherits from. Every {@link RequireLogin} counts, since the nearest alone
 * would let a subclass drop its parent's role. {@link AllowAnonymous} on a method lifts only those that its author could
 * see: the ones on its own class and that class's parents.
 */
public final class ClassRules {

    private static final Map<List<Class<?>>, ClassRules> KNOWN = new ConcurrentReferenceHashMap<>();

    private final Class<?> exposed;
    private final Class<?> target;
    private final Set<Class<?>> hierarchy = new LinkedHashSet<>();
    private final Map<Class<?>, List<RequireLogin>> onClasses = new LinkedHashMap<>();
    private final Map<Method, List<RequireLogin>> onMethods = new LinkedHashMap<>();
    private final Map<Method, List<Class<?>>> openedIn = new HashMap<>();
    private final Set<Method> annotatedInTarget = new HashSet<>();
    private final Set<String> sideBySide = new TreeSet<>();
    private final Map<Method, AccessRule> rules = new ConcurrentHashMap<>();
    private boolean openAsAClass;

    private ClassRules(Class<?> exposed, Class<?> target) {
        this.exposed = exposed;
        this.target = target;
        collect(target);
        collect(exposed);
    }

    public static ClassRules ofType(Class<?> type) {
        return of(type, type);
    }

    /** Looks at a proxy's interfaces and at the class behind it: either may carry the annotation. */
    public static ClassRules ofBean(Object bean) {
        return of(bean.getClass(), AopProxyUtils.ultimateTargetClass(bean));
    }

    /** Start-up reads the classes of all beans, and few of them are asked about again. */
    public static void forgetThoseWithoutARule() {
        KNOWN.values().removeIf(known -> !known.requiresLoginSomewhere());
    }

    private static ClassRules of(Class<?> exposed, Class<?> target) {
        return KNOWN.computeIfAbsent(
                List.of(exposed, target),
                key -> new ClassRules(ClassUtils.getUserClass(exposed), ClassUtils.getUserClass(target)));
    }

    private void collect(@Nullable Class<?> type) {
        if (type == null || type.getName().startsWith("java.") || !hierarchy.add(type)) {
            return;
        }
        List<RequireLogin> onClass = requirementsOn(type, type.getName());
        if (!onClass.isEmpty()) {
            onClasses.put(type, onClass);
        }
        openAsAClass |= isOpened(type);
        for (Method method : methodsOf(type)) {
            if (!method.isSynthetic() && method.getDeclaredAnnotations().length > 0) {
                collect(method);
            }
        }
        collect(type.getSuperclass());
        Arrays.stream(type.getInterfaces()).forEach(this::collect);
    }

    /** A library's class may name types that the app lacks. It has no rule unless its file names the annotation. */
    public static List<Method> methodsOf(Class<?> type) {
        try {
            return List.of(type.getDeclaredMethods());
        } catch (NoClassDefFoundError missing) {
            try (InputStream file = type.getResourceAsStream(ClassUtils.getClassFileName(type))) {
                if (file != null
                        && new String(file.readAllBytes(), UTF_8).contains(Type.getDescriptor(RequireLogin.class))) {
                    throw missing;
                }
                return List.of();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void collect(Method method) {
        for (RequireLogin requirement : requirementsOn(method, nameOf(method))) {
            onMethods.computeIfAbsent(resolve(method), key -> new ArrayList<>()).add(requirement);
            if (method.getDeclaringClass().isAssignableFrom(target)) {
                annotatedInTarget.add(resolve(method));
            }
        }
        if (isOpened(method)) {
            openedIn.computeIfAbsent(resolve(method), key -> new ArrayList<>()).add(method.getDeclaringClass());
        }
    }

    private List<RequireLogin> requirementsOn(AnnotatedElement element, String name) {
        List<RequireLogin> found = MergedAnnotations.from(element).stream(RequireLogin.class)
                .map(MergedAnnotation::synthesize)
                .toList();
        if (!found.isEmpty() && isOpened(element)) {
            sideBySide.add(name);
        }
        return found;
    }

    private static boolean isOpened(AnnotatedElement element) {
        return MergedAnnotations.from(element).isPresent(AllowAnonymous.class);
    }

    /** The class whose code runs. */
    public Class<?> target() {
        return target;
    }

    /** The class that callers see, which is another behind a JDK proxy. */
    public Class<?> exposed() {
        return exposed;
    }

    /** The classes and interfaces that were read. */
    public Set<Class<?>> hierarchy() {
        return Collections.unmodifiableSet(hierarchy);
    }

    /** By name, so that the type's library need not be there. */
    public boolean isA(String typeName) {
        return hierarchy.stream().anyMatch(type -> type.getName().equals(typeName));
    }

    public boolean requiresLoginSomewhere() {
        return !onClasses.isEmpty() || !onMethods.isEmpty();
    }

    /** Whether the method, or one that it overrides, has a {@link RequireLogin} of its own. */
    public boolean isAnnotated(Method method) {
        return onMethods.containsKey(resolve(method));
    }

    /** For a message: a method that has a {@link RequireLogin}, or else the class. */
    public String placeOfARule() {
        return onMethods.keySet().stream()
                .map(ClassRules::nameOf)
                .sorted()
                .findFirst()
                .orElse(target.getName());
    }

    /** The places that have both annotations, where {@link RequireLogin} wins. */
    public Set<String> sideBySide() {
        return Collections.unmodifiableSet(sideBySide);
    }

    /** Whether that annotation is in the class whose code runs, and not only in an interface that a proxy adds to it. */
    public boolean isAnnotatedInTarget(Method method) {
        return annotatedInTarget.contains(resolve(method));
    }

    /** The method that runs when this one is called; or its declaration, where a proxy has no code for it. */
    public Method resolve(Method method) {
        Method declared = BridgeMethodResolver.findBridgedMethod(method);
        Method inTarget = ClassUtils.getMostSpecificMethod(declared, target);
        if (inTarget.getDeclaringClass().isAssignableFrom(target)
                && !Proxy.isProxyClass(inTarget.getDeclaringClass())) {
            return BridgeMethodResolver.findBridgedMethod(inTarget);
        }
        return Arrays.stream(exposed.getInterfaces())
                .flatMap(type -> Stream.ofNullable(
                        ClassUtils.getMethodIfAvailable(type, declared.getName(), declared.getParameterTypes())))
                .map(BridgeMethodResolver::findBridgedMethod)
                .findFirst()
                .orElse(declared);
    }

    /**
     * The rule for one method.
     *
     * @throws InvalidSettingsException if nobody could meet it
     */
    public AccessRule ruleOf(Method method) {
        return rules.computeIfAbsent(method, called -> read(resolve(called)));
    }

    public AccessRule ofTheClass() {
        return combined(onClasses.values().stream().flatMap(List::stream).toList(), target.getName());
    }

    /** All that is asked anywhere in the class, for an object that is checked as a whole. */
    public AccessRule strictest() {
        return combined(
                Stream.concat(onClasses.values().stream(), onMethods.values().stream())
                        .flatMap(List::stream)
                        .toList(),
                target.getName());
    }

    private AccessRule read(Method method) {
        List<RequireLogin> own = onMethods.getOrDefault(method, List.of());
        List<Class<?>> openers = own.isEmpty() ? openedIn.getOrDefault(method, List.of()) : List.of();
        List<RequireLogin> all = new ArrayList<>();
        onClasses.forEach((type, requirements) -> {
            if (openers.stream().noneMatch(type::isAssignableFrom)) {
                all.addAll(requirements);
            }
        });
        all.addAll(own);
        return all.isEmpty() && (openAsAClass || !openers.isEmpty()) ? AccessRule.OPEN : combined(all, nameOf(method));
    }

    private static AccessRule combined(List<RequireLogin> requirements, String place) {
        try {
            return AccessRule.of(requirements);
        } catch (IllegalArgumentException contradiction) {
            throw new InvalidSettingsException(Map.of(place, String.valueOf(contradiction.getMessage())));
        }
    }

    public static String nameOf(Method method) {
        return method.getDeclaringClass().getName() + "." + method.getName() + "()";
    }
}
