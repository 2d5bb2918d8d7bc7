package dev.foyer.web.internal.response;

import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.WebUtils;

/** A response that can be made {@code no-store} by default: a handler's own Cache-Control then takes its place. */
public final class NoStoreResponse extends HttpServletResponseWrapper {

    private static final String CACHE_CONTROL = "Cache-Control";

    private volatile boolean defaulted;

    public NoStoreResponse(HttpServletResponse response) {
        super(response);
    }

    public static void applyTo(HttpServletResponse response) {
        if (!response.containsHeader(CACHE_CONTROL)) {
            response.setHeader(CACHE_CONTROL, "no-store");
            NoStoreResponse wrapper = WebUtils.getNativeResponse(response, NoStoreResponse.class);
            if (wrapper != null) {
                wrapper.defaulted = true;
            }
        }
    }

    // Spring writes a handler's cache settings only if it finds none on the response.
    @Override
    public boolean containsHeader(String name) {
        return !isDefault(name) && super.containsHeader(name);
    }

    @Override
    public void setHeader(String name, @Nullable String value) {
        defaulted = defaulted && !isDefault(name);
        super.setHeader(name, value);
    }

    @Override
    public void addHeader(String name, @Nullable String value) {
        if (isDefault(name)) {
            setHeader(name, value);
        } else {
            super.addHeader(name, value);
        }
    }

    private boolean isDefault(String name) {
        return defaulted && CACHE_CONTROL.equalsIgnoreCase(name);
    }
}
