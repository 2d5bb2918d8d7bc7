package dev.foyer.autoconfigure.internal;

import dev.foyer.core.token.UserMapper;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.util.ClassUtils;

/** Finds the app's lazy beans that may turn out to be a {@link UserMapper}, though their declared type is none. */
final class LazyMappers {

    private LazyMappers() {}

    /** The names of those whose declared type one of the app's mapper classes has. */
    static List<String> suspectedAmong(ConfigurableListableBeanFactory beans) {
        List<String> packages = AutoConfigurationPackages.has(beans) ? AutoConfigurationPackages.get(beans) : List.of();
        List<String> unmade = Stream.of(beans.getBeanDefinitionNames())
                .filter(name -> !beans.containsSingleton(name) && isSingletonOfAMethodIn(packages, beans, name))
                .toList();
        // Most apps have none, and are spared the scan.
        List<Class<?>> mappers = unmade.isEmpty() ? List.of() : mapperClassesIn(packages, beans.getBeanClassLoader());
        return unmade.stream()
                .filter(name -> Stream.ofNullable(beans.getType(name, false))
                        .anyMatch(declared -> mappers.stream().anyMatch(declared::isAssignableFrom)))
                .toList();
    }

    private static boolean isSingletonOfAMethodIn(
            List<String> packages, ConfigurableListableBeanFactory beans, String name) {
        BeanDefinition definition = beans.getBeanDefinition(name);
        return definition.isSingleton()
                && definition instanceof AnnotatedBeanDefinition annotated
                && Stream.ofNullable(annotated.getFactoryMethodMetadata())
                        .anyMatch(method -> packages.stream()
                                .anyMatch(each -> method.getDeclaringClassName().startsWith(each + ".")));
    }

    private static List<Class<?>> mapperClassesIn(List<String> packages, @Nullable ClassLoader loader) {
        ClassPathScanningCandidateComponentProvider scanner = new ClassPathScanningCandidateComponentProvider(false) {
            /** Inner and anonymous classes too. */
            @Override
            protected boolean isCandidateComponent(AnnotatedBeanDefinition found) {
                return true;
            }
        };
        scanner.setResourceLoader(new DefaultResourceLoader(loader));
        scanner.addIncludeFilter(new AssignableTypeFilter(UserMapper.class));
        return packages.stream()
                .flatMap(name -> scanner.findCandidateComponents(name).stream())
                .flatMap(found -> Stream.ofNullable(found.getBeanClassName()))
                .<Class<?>>map(name -> ClassUtils.resolveClassName(name, loader))
                .toList();
    }
}
