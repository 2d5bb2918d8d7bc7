package dev.foyer.web.internal.proof;

import dev.foyer.web.internal.address.WebSettings;
import dev.foyer.web.internal.guard.FoyerFilter;
import dev.foyer.web.internal.guard.OtherLogin;
import dev.foyer.web.internal.route.RouteTable;
import dev.foyer.web.internal.rule.ClassRules;
import dev.foyer.web.internal.rule.HandlerRules;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.web.servlet.handler.AbstractHandlerMethodMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/**
 * Says in one log entry what a stranger can reach and why, and warns of what the app's author may not expect there.
 *
 * <p>With {@code management}, for Actuator's own port, which has none of the app's pages.
 */
public record OpenPathsReport(
        ListableBeanFactory beans, WebSettings settings, HandlerRules rules, RouteTable routes, boolean management) {

    private static final Logger log = LoggerFactory.getLogger(OpenPathsReport.class);

    void log(ServerParts server) {
        List<String> open = new ArrayList<>();
        settings.publicPaths().texts().forEach(path -> open.add(path + ": in foyer.public-paths"));
        addHandlers(open);
        if (!management) {
            addPages(open);
        }
        if (settings.guardsEverything()) {
            addFiltersAroundTheGate(server, open);
        } else {
            addOtherWaysIn(server, open);
        }
        if (beans.containsBean(ServerParts.SECURITY_FILTER)) {
            open.add(beans.getBeanProvider(OtherLogin.class)
                    .getIfAvailable(() -> OtherLogin.NONE)
                    .opens());
        }
        log.info(
                "Foyer guards {}{}. Open without a login:{}",
                settings.guardsEverything() ? "everything" : "all handlers",
                management ? " on the management port" : "",
                open.stream().map(line -> "\n  - " + line).collect(Collectors.joining()));
    }

    private void addHandlers(List<String> open) {
        Set<String> handlers = new TreeSet<>();
        for (AbstractHandlerMethodMapping<?> mapping : beans.getBeansOfType(
                        AbstractHandlerMethodMapping.class, true, false)
                .values()) {
            mapping.getHandlerMethods().forEach((paths, handler) -> {
                if (paths instanceof RequestMappingInfo info && !management) {
                    info.getPatternValues().stream()
                            .filter(routes::hides)
                            .forEach(path -> log.warn(
                                    "Foyer answers {} itself, so {} never does. Move it, or set foyer.base-path.",
                                    path,
                                    ClassRules.nameOf(handler.getMethod())));
                }

                // Only the bean behind a JDK proxy knows all of its annotations.
                boolean hidden = Proxy.isProxyClass(handler.getBeanType());
                if (rules.of(hidden ? handler.createWithResolvedBean() : handler)
                        .isOpen()) {
                    handlers.add(describe(paths) + ": "
                            + (HandlerRules.isHealthCheck(handler)
                                    ? "Actuator's health"
                                    : "@AllowAnonymous on " + ClassRules.nameOf(handler.getMethod())));
                }
            });
        }
        open.addAll(handlers);
    }

    private static String describe(Object mapping) {
        return mapping instanceof RequestMappingInfo info
                ? Stream.concat(
                                info.getMethodsCondition().getMethods().stream().map(Enum::name),
                                info.getPatternValues().stream())
                        .collect(Collectors.joining(" "))
                : mapping.toString();
    }

    private void addPages(List<String> open) {
        open.add(settings.basePath() + "/**: Foyer's own routes and pages");
        new TreeMap<>(settings.appPages()).forEach((page, path) -> {
            open.add(path + ": for GET and HEAD, as foyer." + page.setting());
            if (!settings.publicPaths().matches(path)) {
                log.warn(
                        "Anyone can read {}, since it is foyer.{}. If that is meant, add it to foyer.public-paths;"
                                + " if not, choose another page.",
                        path,
                        page.setting());
            }
        });
    }

    private static void addOtherWaysIn(ServerParts server, List<String> open) {
        List<String> ways = server.otherWaysIn();
        ways.forEach(way -> open.add(way + ": outside Spring MVC"));
        if (!ways.isEmpty()) {
            log.warn(
                    "Foyer does not guard {}. Set foyer.guard to everything to close all that is outside Spring MVC.",
                    String.join("; ", ways));
        }
    }

    private static void addFiltersAroundTheGate(ServerParts server, List<String> open) {
        server.filtersAheadOfTheGate()
                .forEach(name -> open.add(
                        "the filter " + name + ": runs ahead of the guard, but cannot serve content to a stranger"));
        server.corsFiltersBehindTheGate()
                .forEach(name -> log.warn(
                        "The CORS filter {} comes after Foyer's guard, which refuses preflights. Give it an order"
                                + " below {}, or use Spring MVC's addCorsMappings.",
                        name,
                        FoyerFilter.ORDER));
    }
}
