package com.example.shop.security;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.shop.RunningShop;
import dev.foyer.core.token.OAuthUser;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Import;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@Import(MethodSecurityTest.Orders.class)
class MethodSecurityTest extends RunningShop {

    @RestController
    @EnableMethodSecurity
    static class Orders {
        @GetMapping("/orders")
        @PreAuthorize("hasRole('buyer') and hasAuthority('SCOPE_openid')")
        String orders(@AuthenticationPrincipal OAuthUser user) {
            return "Orders of " + user.name();
        }

        @GetMapping("/refunds")
        @PreAuthorize("hasRole('admin')")
        String refunds() {
            return "Refunds";
        }
    }

    @Test
    void knowsThePersonWithTheirRolesAndScopes() throws Exception {
        assertThat(browser.open("/orders").body()).isEqualTo("Orders of Sam Example");
    }

    @Test
    void refusesAPersonWithoutTheAuthority() throws Exception {
        browser.open("/me");

        HttpResponse<String> refusal = browser.fetch("/refunds");

        assertThat(refusal.statusCode()).isEqualTo(403);
        assertThat(refusal.body()).contains("permission_denied");
    }
}
