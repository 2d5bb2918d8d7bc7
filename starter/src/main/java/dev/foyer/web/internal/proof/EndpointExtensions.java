package dev.foyer.web.internal.proof;

import dev.foyer.web.internal.rule.AccessRule;
import dev.foyer.web.internal.rule.ClassRules;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;

/** An extension of an Actuator endpoint serves in the endpoint's place, and need never call it. */
final class EndpointExtensions {

    private static final String ANNOTATIONS = "org.springframework.boot.actuate.endpoint.annotation.";

    private EndpointExtensions() {}

    /** The operations that would be open to people whom this endpoint refuses. None if the class is no endpoint. */
    static Map<String, String> weakerThan(ClassRules endpoint, ListableBeanFactory beans) {
        if (!annotationsOf(endpoint.target()).isPresent(ANNOTATIONS + "Endpoint")) {
            return Map.of();
        }
        Map<String, String> problems = new TreeMap<>();
        Stream.of(beans.getBeanDefinitionNames())
                .flatMap(name -> Stream.ofNullable(beans.getType(name, false)))
                .filter(type -> extendsEndpoint(type, endpoint.target()))
                .map(ClassRules::ofType)
                .forEach(extension -> operationsOf(extension)
                        .filter(operation ->
                                !rulesFor(operation, endpoint).allMatch(extension.ruleOf(operation)::implies))
                        .forEach(operation -> problems.put(
                                ClassRules.nameOf(operation),
                                "serves in the place of " + endpoint.target().getName()
                                        + ". Give it the same @RequireLogin.")));
        return problems;
    }

    /** Those of the endpoint as a whole, and of its operations of the same kind. */
    private static Stream<AccessRule> rulesFor(Method operation, ClassRules endpoint) {
        return Stream.concat(
                Stream.of(endpoint.ofTheClass()),
                operationsOf(endpoint)
                        .filter(own -> kindOf(own).equals(kindOf(operation)))
                        .map(endpoint::ruleOf));
    }

    private static boolean extendsEndpoint(Class<?> type, Class<?> endpoint) {
        MergedAnnotation<?> extension = annotationsOf(type).get(ANNOTATIONS + "EndpointExtension");
        return extension.isPresent() && extension.getClass("endpoint").isAssignableFrom(endpoint);
    }

    private static Stream<Method> operationsOf(ClassRules rules) {
        return Stream.of(ReflectionUtils.getUniqueDeclaredMethods(
                rules.target(), method -> !kindOf(method).isEmpty()));
    }

    private static List<String> kindOf(Method method) {
        return Stream.of("ReadOperation", "WriteOperation", "DeleteOperation")
                .filter(kind -> annotationsOf(method).isPresent(ANNOTATIONS + kind))
                .toList();
    }

    private static MergedAnnotations annotationsOf(AnnotatedElement element) {
        return MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
    }
}
