package dev.foyer.security.internal;

import jakarta.servlet.http.HttpServletRequest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.builders.WebSecurity;
import org.springframework.security.config.annotation.web.configuration.WebSecurityCustomizer;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.context.RequestAttributeSecurityContextRepository;
import org.springframework.security.web.session.DisableEncodeUrlFilter;
import org.springframework.security.web.util.matcher.AnyRequestMatcher;

/**
 * Adds a last chain for the requests that none of the app's matches. It shows the person to Spring Security and does
 * nothing else, so that Foyer's guard decides as it would alone.
 */
public record RemainingRequests(
        ObjectProvider<SecurityFilterChain> chains, ObjectProvider<HttpSecurity> builders, ChainWiring wiring)
        implements WebSecurityCustomizer {

    private static final Logger log = LoggerFactory.getLogger(RemainingRequests.class);

    private static final String REMAINED = RemainingRequests.class.getName();

    /**
     * Whether that chain has had the request. The mark depends on no setting: without it, a request that no chain of the
     * app's covers would pass for one that they permit.
     */
    public static boolean tookOver(HttpServletRequest request) {
        return request.getAttribute(REMAINED) != null;
    }

    @Override
    public void customize(WebSecurity web) {
        // Spring Security refuses a chain that comes after one for all requests.
        if (chains.stream().noneMatch(RemainingRequests::matchesAll)) {
            web.addSecurityFilterChainBuilder(plainChain());
        } else if (chains.stream().noneMatch(RemainingRequests::hasFoyer)) {
            log.warn("No SecurityFilterChain knows Foyer's login, so to Spring Security nobody is signed in."
                    + " Add http.with(FoyerConfigurer.foyer(), Customizer.withDefaults()).");
        }
    }

    private HttpSecurity plainChain() {
        HttpSecurity http = builders.getObject()
                .csrf(AbstractHttpConfigurer::disable)
                .cors(AbstractHttpConfigurer::disable)
                .headers(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .sessionManagement(AbstractHttpConfigurer::disable)
                .securityContext(
                        context -> context.securityContextRepository(new RequestAttributeSecurityContextRepository()));
        http.addFilterBefore(
                (request, response, chain) -> {
                    request.setAttribute(REMAINED, true);
                    chain.doFilter(request, response);
                },
                DisableEncodeUrlFilter.class);
        wiring.addTo(http);
        return http;
    }

    private static boolean matchesAll(SecurityFilterChain chain) {
        return chain instanceof DefaultSecurityFilterChain known
                && known.getRequestMatcher() instanceof AnyRequestMatcher;
    }

    private static boolean hasFoyer(SecurityFilterChain chain) {
        return chain.getFilters().stream().anyMatch(PersonFilter.class::isInstance);
    }
}
