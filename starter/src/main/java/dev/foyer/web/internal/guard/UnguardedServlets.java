package dev.foyer.web.internal.guard;

import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;

/** Names, at start-up, the servlets that requests reach without passing the {@link Guard}. */
public final class UnguardedServlets implements ApplicationListener<ContextRefreshedEvent> {

    private static final Logger log = LoggerFactory.getLogger(UnguardedServlets.class);

    @Override
    public void onApplicationEvent(ContextRefreshedEvent event) {
        ServletContext context =
                event.getApplicationContext() instanceof WebApplicationContext web ? web.getServletContext() : null;
        if (context == null) {
            return;
        }
        context.getServletRegistrations().forEach((name, servlet) -> {
            if (!servlet.getMappings().isEmpty() && !isDispatcher(servlet.getClassName())) {
                log.warn(
                        "Foyer does not guard the servlet {} at {}. Anyone can use it unless it checks for itself.",
                        name,
                        servlet.getMappings());
            }
        });
    }

    /** Whether the request is on its way to Spring MVC. In MockMvc, where no servlet is registered, it always is. */
    public static boolean isForTheDispatcher(HttpServletRequest request) {
        ServletRegistration servlet = request.getServletContext()
                .getServletRegistration(request.getHttpServletMapping().getServletName());
        return servlet == null || isDispatcher(servlet.getClassName());
    }

    private static boolean isDispatcher(@Nullable String className) {
        return className != null
                && ClassUtils.isPresent(className, null)
                && DispatcherServlet.class.isAssignableFrom(ClassUtils.resolveClassName(className, null));
    }
}
