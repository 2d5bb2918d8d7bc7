package dev.foyer.web.internal.guard;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.DispatcherServlet;

/** Tells Spring MVC's servlets from the others. */
public final class Dispatchers {

    private Dispatchers() {}

    /** Whether the request is on its way to Spring MVC. In MockMvc, where no servlet is registered, it always is. */
    public static boolean isForOne(HttpServletRequest request) {
        ServletRegistration servlet = request.getServletContext().getServletRegistration(servletName(request));
        String type = servlet == null ? DispatcherServlet.class.getName() : servlet.getClassName();
        return type != null
                && ClassUtils.isPresent(type, null)
                && DispatcherServlet.class.isAssignableFrom(ClassUtils.resolveClassName(type, null));
    }

    /** In an include, the request's own getter names the including servlet. */
    public static String servletName(HttpServletRequest request) {
        return request.getAttribute(RequestDispatcher.INCLUDE_MAPPING) instanceof HttpServletMapping included
                ? included.getServletName()
                : request.getHttpServletMapping().getServletName();
    }
}
