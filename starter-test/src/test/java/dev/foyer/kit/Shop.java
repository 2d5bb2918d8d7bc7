package dev.foyer.kit;

import dev.foyer.core.token.OAuthUser;
import dev.foyer.web.OAuthSession;
import dev.foyer.web.RequireLogin;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** The app under test. It lies outside the kit's package, and so sees what a user sees. */
@SpringBootApplication
@EnableMethodSecurity
class Shop {

    @RestController
    static class Pages {
        @GetMapping("/claims")
        Object claims(OAuthSession session) {
            return session.user().claims();
        }

        @GetMapping("/me")
        OAuthUser me(OAuthSession session) {
            return session.user();
        }

        @GetMapping("/id-token")
        String idToken(OAuthSession session) {
            return session.token().idToken();
        }

        @RequireLogin(roles = "admin")
        @GetMapping("/admin")
        String admin() {
            return "admin";
        }

        @RequireLogin(scopes = "orders")
        @GetMapping("/orders")
        String orders() {
            return "orders";
        }

        @RequireLogin(
                acr = {"gold", "platinum"},
                maxAge = 300)
        @GetMapping("/vault")
        String vault() {
            return "vault";
        }

        @PreAuthorize("hasRole('clerk')")
        @GetMapping("/till")
        String till(@AuthenticationPrincipal OAuthUser user) {
            return user.name();
        }

        @PostMapping("/refresh")
        String refresh(OAuthSession session) {
            String before = session.accessToken();
            session.refresh();
            return before.equals(session.accessToken())
                    ? "same"
                    : "new and " + session.introspect().active();
        }
    }
}
