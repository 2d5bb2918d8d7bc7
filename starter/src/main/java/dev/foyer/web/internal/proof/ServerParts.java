package dev.foyer.web.internal.proof;

import dev.foyer.web.internal.gate.GuardFilter;
import dev.foyer.web.internal.method.GuardedBeans;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.boot.web.servlet.ServletContextInitializerBeans;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.filter.CorsFilter;
import org.springframework.web.servlet.DispatcherServlet;

/** The servlets and filters of one web server, as far as Spring and the container know them. */
public record ServerParts(
        ListableBeanFactory beans, ServletContext container, List<ServletContextInitializer> registrations) {

    public static final String SECURITY_FILTER = "springSecurityFilterChain";

    /** Filters that pass every request on, or turn it away. WebSocket endpoints are named by themselves. */
    private static final Pattern PASSES_ON = Pattern.compile("dev\\.foyer\\.(web|test)\\.internal\\..*"
            + "|org\\.springframework\\.(boot|web|security|session|orm)\\.(?!.*DelegatingFilterProxy).*"
            + "|org\\.apache\\.tomcat\\.websocket\\..*|org\\.eclipse\\.jetty\\..*\\.WebSocketUpgradeFilter");

    public static ServerParts of(ListableBeanFactory beans, ServletContext container) {
        return new ServerParts(beans, container, List.copyOf(new ServletContextInitializerBeans(beans)));
    }

    /** False in MockMvc, which adds the filters by itself and has no other servlet. */
    boolean isReal() {
        return !container.getServletRegistrations().isEmpty();
    }

    boolean hasFilter(Class<? extends Filter> type) {
        return container.getFilterRegistrations().values().stream()
                .anyMatch(filter -> type.getName().equals(filter.getClassName())
                        && filter.getUrlPatternMappings().contains("/*"));
    }

    /** By name. One that was registered without Spring cannot be looked into, and counts among the other servlets. */
    Map<String, DispatcherServlet> dispatchers() {
        Map<String, DispatcherServlet> found = new LinkedHashMap<>();
        for (ServletContextInitializer each : registrations) {
            if (each instanceof ServletRegistrationBean<?> servlet
                    && servlet.isEnabled()
                    && servlet.getServlet() instanceof DispatcherServlet dispatcher) {
                found.put(servlet.getServletName(), dispatcher);
            }
        }
        return found;
    }

    /** The classes that the container or Jersey makes or calls by itself. Jersey asks Spring only for a component. */
    List<Class<?>> classesOutsideSpring() {
        Stream<@Nullable String> registered = Stream.concat(
                container.getServletRegistrations().values().stream().map(ServletRegistration::getClassName),
                container.getFilterRegistrations().values().stream().map(FilterRegistration::getClassName));
        Stream<Class<?>> resources = Stream.concat(
                jaxRs("getClasses")
                        .<Class<?>>map(type -> (Class<?>) type)
                        .filter(type -> !MergedAnnotations.from(type).isPresent(Component.class)),
                jaxRs("getSingletons")
                        .filter(each -> !GuardedBeans.isGuarded(each))
                        .map(Object::getClass));
        return Stream.concat(registered.flatMap(ServerParts::load), resources).toList();
    }

    /** Each way in that does not lead through Spring MVC. */
    List<String> otherWaysIn() {
        Set<String> dispatchers = dispatchers().keySet();
        List<String> ways = new ArrayList<>();
        container.getServletRegistrations().forEach((name, servlet) -> {
            if (!servlet.getMappings().isEmpty() && !dispatchers.contains(name)) {
                ways.add("the servlet " + name + " at " + servlet.getMappings());
            }
        });
        container.getFilterRegistrations().forEach((name, filter) -> {
            if (mayAnswer(name)) {
                ways.add("the filter " + name + " at " + filter.getUrlPatternMappings() + ", if it answers by itself");
            }
        });
        load("jakarta.websocket.server.ServerEndpoint")
                .flatMap(annotation ->
                        Stream.of(beans.getBeanNamesForAnnotation(annotation.asSubclass(Annotation.class))))
                .forEach(name -> ways.add("the @ServerEndpoint " + name));
        namesOf("org.springframework.web.socket.server.standard.ServerEndpointExporter")
                .forEach(name -> ways.add("the WebSocket endpoints that " + name + " exports"));
        return ways;
    }

    /** The app's filters that run before the gate has spoken. */
    List<String> filtersAheadOfTheGate() {
        return filters()
                .takeWhile(filter -> !(filter.getFilter() instanceof GuardFilter))
                .map(AbstractFilterRegistrationBean::getFilterName)
                .filter(this::mayAnswer)
                .toList();
    }

    List<String> corsFiltersBehindTheGate() {
        return filters()
                .dropWhile(filter -> !(filter.getFilter() instanceof GuardFilter))
                .filter(filter -> filter.getFilter() instanceof CorsFilter)
                .map(AbstractFilterRegistrationBean::getFilterName)
                .toList();
    }

    private Stream<AbstractFilterRegistrationBean<?>> filters() {
        return registrations.stream()
                .<AbstractFilterRegistrationBean<?>>flatMap(each ->
                        each instanceof AbstractFilterRegistrationBean<?> filter ? Stream.of(filter) : Stream.empty())
                .filter(filter -> filter.isEnabled());
    }

    private boolean mayAnswer(String name) {
        FilterRegistration filter = container.getFilterRegistration(name);
        return filter != null
                && !name.equals(SECURITY_FILTER)
                && !name.equals("springSessionRepositoryFilter")
                && !PASSES_ON.matcher(String.valueOf(filter.getClassName())).matches();
    }

    private Stream<Object> jaxRs(String getter) {
        return namesOf("jakarta.ws.rs.core.Application").map(beans::getBean).flatMap(application -> {
            Method method = ClassUtils.getMethod(application.getClass(), getter);
            ReflectionUtils.makeAccessible(method);
            return ReflectionUtils.invokeMethod(method, application) instanceof Set<?> all
                    ? all.stream()
                    : Stream.empty();
        });
    }

    private Stream<String> namesOf(String typeName) {
        return load(typeName).flatMap(type -> Stream.of(beans.getBeanNamesForType(type, true, false)));
    }

    private static Stream<Class<?>> load(@Nullable String name) {
        return name != null && ClassUtils.isPresent(name, null)
                ? Stream.of(ClassUtils.resolveClassName(name, null))
                : Stream.empty();
    }
}
