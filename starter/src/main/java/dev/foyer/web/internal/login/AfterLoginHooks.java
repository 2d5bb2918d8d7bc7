package dev.foyer.web.internal.login;

import dev.foyer.core.token.OAuthUser;
import dev.foyer.web.AfterLogin;
import dev.foyer.web.internal.address.Addresses;
import dev.foyer.web.internal.address.LocalPath;
import dev.foyer.web.internal.cookie.HttpSessionOwner;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.BiFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** Asks the app's {@link AfterLogin} beans where a login ends. Each gets the answer of the one before. */
public record AfterLoginHooks(ObjectProvider<List<AfterLogin>> hooks, Addresses addresses) {
    private static final Logger log = LoggerFactory.getLogger(AfterLoginHooks.class);

    /** From one browser path to another. The function works on any thread, while the request lasts. */
    public BiFunction<OAuthUser, String, String> destinationFor(HttpServletRequest request) {
        String prefix = addresses.browserPath(request, "");
        return (user, browserPath) -> {
            String asked =
                    LocalPath.isUnder(prefix, browserPath) ? browserPath.substring(prefix.length()) : browserPath;
            String first = asked.startsWith("/") ? asked : "/" + asked;
            String path = first;
            // First, or what a hook puts into the last person's HttpSession would go with it.
            HttpSessionOwner.claim(request, user);
            for (AfterLogin hook : hooks.getIfAvailable(List::of)) {
                path = askWithin(request, hook, user, path);
            }
            return path.equals(first) ? browserPath : prefix + path;
        };
    }

    /** With {@code foyer.async} this is not the request's thread, and a hook may use request-scoped beans. */
    private static String askWithin(HttpServletRequest request, AfterLogin hook, OAuthUser user, String path) {
        if (RequestContextHolder.getRequestAttributes() != null) {
            return ask(hook, user, path);
        }
        ServletRequestAttributes scope = new ServletRequestAttributes(request);
        RequestContextHolder.setRequestAttributes(scope);
        try {
            return ask(hook, user, path);
        } finally {
            RequestContextHolder.resetRequestAttributes();
            scope.requestCompleted();
        }
    }

    private static String ask(AfterLogin hook, OAuthUser user, String path) {
        try {
            String chosen = LocalPath.clean(hook.destination(user, path));
            if (chosen != null) {
                return chosen;
            }
            log.error(
                    "An AfterLogin bean is passed over, since it returned no path of this app. Return one like /welcome.");
        } catch (RuntimeException e) {
            log.error("An AfterLogin bean is passed over, since it failed", e);
        }
        return path;
    }
}
