package dev.foyer.web.internal.address;

import dev.foyer.core.internal.text.Urls;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.web.util.UriComponentsBuilder;

/** Actuator's own port. It has no login routes, but browsers send it the cookie that the app's port has set. */
public record ManagementPort(Environment environment, WebSettings settings, Supplier<String> appsContextPath) {

    /** The URL of the app's login page, if the request came to that port; else null. */
    public @Nullable String loginUrlFor(HttpServletRequest request) {
        String appPort = environment.getProperty("local.server.port");
        String port = String.valueOf(request.getLocalPort());
        if (appPort == null || port.equals(appPort) || !port.equals(environment.getProperty("local.management.port"))) {
            return null;
        }
        String root = settings.publicUrl() != null
                ? Urls.withoutFinalSlash(settings.publicUrl().toString())
                : UriComponentsBuilder.newInstance()
                                .scheme(usesTls(environment) ? "https" : "http")
                                .host(request.getServerName())
                                .port(appPort)
                                .toUriString()
                        + appsContextPath.get();
        return root
                + Urls.withoutFinalSlash(
                        environment.getProperty("spring.mvc.servlet.path", "").replace("*", ""))
                + settings.pathOf(OwnPage.LOGIN);
    }

    /** Of the app's port. As in Boot, any setting under {@code server.ssl} turns TLS on. */
    public static boolean usesTls(Environment environment) {
        return Binder.get(environment)
                        .bind("server.ssl", Bindable.mapOf(String.class, Object.class))
                        .isBound()
                && environment.getProperty("server.ssl.enabled", Boolean.class, true);
    }
}
