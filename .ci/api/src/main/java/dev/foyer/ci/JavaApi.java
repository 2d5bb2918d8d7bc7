package dev.foyer.ci;

import static japicmp.model.JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_TO_CLASS;
import static japicmp.model.JApiCompatibilityChangeType.METHOD_ABSTRACT_NOW_DEFAULT;
import static japicmp.model.JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChange;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiHasAccessModifier;
import japicmp.model.JApiMethod;
import japicmp.model.JApiParameter;
import japicmp.util.ModifierHelper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javassist.CtMethod;
import javassist.bytecode.AnnotationDefaultAttribute;

/** What japicmp finds incompatible, in source or in binary, less what Foyer does not promise. */
final class JavaApi {
    /** Their Javadoc tells apps not to implement them. */
    private static final Set<String> MAY_GAIN_METHODS =
            Set.of("dev.foyer.web.OAuthSession", "dev.foyer.core.session.UserSessions");

    private static final Set<JApiCompatibilityChangeType> NEW_ABSTRACT_METHOD =
            Set.of(METHOD_ADDED_TO_INTERFACE, METHOD_ABSTRACT_ADDED_TO_CLASS);

    private final List<String> breaks = new ArrayList<>();

    private JavaApi() {}

    static List<String> breaks(Build released, Build current) throws IOException {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(released.classPath());
        options.setNewClassPath(current.classPath());
        List<JApiClass> types = new JarArchiveComparator(options)
                .compare(archives(released), archives(current)).stream()
                        .filter(type -> type.getChangeStatus() != JApiChangeStatus.NEW)
                        .filter(type -> !type.getFullyQualifiedName().contains(".internal."))
                        .toList();
        if (types.isEmpty()) {
            throw new IllegalStateException("Found no public type in " + released.jars());
        }
        JavaApi api = new JavaApi();
        types.forEach(api::check);
        return api.breaks;
    }

    private static List<JApiCmpArchive> archives(Build build) {
        return build.jars().stream()
                .map(jar -> new JApiCmpArchive(jar.toFile(), jar.toString()))
                .toList();
    }

    private void check(JApiClass type) {
        String name = type.getFullyQualifiedName();
        report(name, type);
        if (type.getChangeStatus() == JApiChangeStatus.REMOVED) {
            return;
        }
        report(name, type.getSuperclass());
        type.getInterfaces().forEach(parent -> report(name + " as " + parent.getFullyQualifiedName(), parent));
        type.getFields().forEach(field -> report(name + "." + field.getName(), field));
        type.getConstructors().forEach(constructor -> report(name + parameters(constructor), constructor));
        type.getMethods().stream()
                .filter(method -> !(method.getName() + parameters(method)).equals("internal()"))
                .forEach(method -> check(name, method));
    }

    private void check(String type, JApiMethod method) {
        String name = type + "." + method.getName() + parameters(method);
        Optional<String> before = method.getOldMethod().flatMap(JavaApi::elementDefault);
        Optional<String> now = method.getNewMethod().flatMap(JavaApi::elementDefault);
        boolean mayBeNew = MAY_GAIN_METHODS.contains(type) || now.isPresent();
        report(name, method, mayBeNew ? NEW_ABSTRACT_METHOD : Set.of());
        // japicmp does not read the defaults of an annotation's elements.
        if (before.isPresent() && method.getNewMethod().isPresent() && !before.equals(now)) {
            breaks.add(name + " had the default " + before.get() + ", and now has " + now.orElse("none"));
        }
    }

    private void report(String name, JApiCompatibility part) {
        report(name, part, Set.of());
    }

    private void report(String name, JApiCompatibility part, Set<JApiCompatibilityChangeType> allowed) {
        // The comparator also reports members that no app could use.
        if (part instanceof JApiHasAccessModifier member
                && !ModifierHelper.matchesModifierLevel(member, AccessModifier.PROTECTED)) {
            return;
        }
        part.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .map(JApiCompatibilityChange::getType)
                // Giving an abstract method a body breaks neither its callers nor those who override it.
                .filter(change -> change != METHOD_ABSTRACT_NOW_DEFAULT && !allowed.contains(change))
                .forEach(change -> breaks.add(name + ": " + change));
    }

    private static String parameters(JApiBehavior behavior) {
        return behavior.getParameters().stream()
                .map(JApiParameter::getType)
                .collect(Collectors.joining(", ", "(", ")"));
    }

    private static Optional<String> elementDefault(CtMethod method) {
        return Optional.ofNullable(method.getMethodInfo2().getAttribute(AnnotationDefaultAttribute.tag))
                .map(value ->
                        ((AnnotationDefaultAttribute) value).getDefaultValue().toString());
    }
}
