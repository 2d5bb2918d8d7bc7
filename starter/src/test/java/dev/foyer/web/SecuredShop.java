package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.token.OAuthUser;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.TestApp;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The {@link Shop} with Spring Security, and handlers that rely on it. */
@Configuration(proxyBeanMethods = false)
@EnableMethodSecurity
class SecuredShop {

    static final String ROBOT = "Authorization: Bearer robots-token";

    static TestApp app(Class<?>... moreBeans) {
        return Shop.app(Stream.concat(Stream.of(SecuredShop.class), Stream.of(moreBeans))
                        .toArray(Class<?>[]::new))
                .with("spring.profiles.active=security");
    }

    static HttpBrowser clerk(TestApp app) {
        app.provider().signsIn("sam", Map.of("name", "Sam Example", "roles", List.of("clerk")));
        HttpBrowser browser = app.browser();
        assertThat(browser.open("/oauth/login/work").body()).isEqualTo("Hello Sam Example");
        return browser;
    }

    /** For a resource server that knows one token. */
    static JwtDecoder robotsOnly() {
        return token -> {
            if (!ROBOT.endsWith(" " + token)) {
                throw new BadJwtException("Unknown");
            }
            return Jwt.withTokenValue(token)
                    .header("alg", "RS256")
                    .subject("robot")
                    .build();
        };
    }

    @RestController
    static class Secured {

        @PreAuthorize("hasRole('clerk') and hasAuthority('SCOPE_email')")
        @GetMapping({"/till", "/public/till"})
        String till() {
            return "till";
        }

        @PreAuthorize("hasRole('manager')")
        @GetMapping("/safe")
        String safe() {
            return "safe";
        }

        @GetMapping("/public/principal")
        String principal(@AuthenticationPrincipal OAuthUser user) {
            return user == null ? "nobody" : user.name();
        }

        @GetMapping({"/authorities", "/api/authorities"})
        String authorities(Authentication authentication) {
            return authentication.getName() + " "
                    + authentication.getAuthorities().stream()
                            .map(GrantedAuthority::getAuthority)
                            .sorted()
                            .toList();
        }

        @GetMapping("/name-later")
        Callable<String> nameLater() {
            return () -> SecurityContextHolder.getContext().getAuthentication().getName();
        }

        @GetMapping("/leave-and-look")
        String leaveAndLook(OAuthSession session, Authentication before) {
            session.logout();
            return before.getName() + ", then "
                    + SecurityContextHolder.getContext().getAuthentication().getName();
        }

        @RequireLogin
        @GetMapping("/api/people-only")
        String peopleOnly() {
            return "people";
        }

        @GetMapping("/csrf")
        String csrf(CsrfToken token) {
            return token.getToken();
        }
    }
}
