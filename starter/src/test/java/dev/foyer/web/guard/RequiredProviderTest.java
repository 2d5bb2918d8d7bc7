package dev.foyer.web.guard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.ScriptedProvider;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.web.RequireLogin;
import dev.foyer.web.testing.TestApp;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

class RequiredProviderTest {

    @RegisterExtension
    static final TestApp app = withPartner(StaffOnly.class);

    @RestController
    static class StaffOnly {
        @RequireLogin(providers = "work", roles = "admin")
        @GetMapping("/staff")
        String staff(OAuthUser user) {
            return user.provider();
        }
    }

    @RestController
    static class AnyAdmin {
        @RequireLogin(roles = "admin")
        @GetMapping("/admin")
        void admin() {}
    }

    private static TestApp withPartner(Class<?> controller) {
        TestApp two = new TestApp(controller);
        return two.with(
                "foyer.providers.partner.issuer=" + two.provider().issuer(),
                "foyer.providers.partner.client-id=" + ScriptedProvider.CLIENT_ID,
                "foyer.providers.partner.client-secret=" + ScriptedProvider.CLIENT_SECRET);
    }

    @Test
    void takesAStrangerStraightToThatProvider() {
        app.provider().signsIn("kim", Map.of("roles", List.of("admin")));

        assertThat(app.browser().send("GET", "/staff").json()).containsEntry("loginUrl", "/oauth/login/work");
        assertThat(app.browser().open("/staff").body()).isEqualTo("work");
    }

    @Test
    void refusesAnotherProvidersPersonWhateverTheirRoles() {
        app.provider().signsIn("kim", Map.of("roles", List.of("admin")));

        assertThat(app.browser().open("/oauth/login/partner?return_to=/staff").refusal())
                .isEqualTo("403 provider_required");
    }

    @Test
    void needsNoWarningWhereEachRoleNamesItsProvider() {
        assertThat(app.startupWarnings()).isEmpty();
    }

    @Test
    void warnsThatEitherProviderCouldGiveARole() {
        try (TestApp shared = withPartner(AnyAdmin.class)
                .with("foyer.providers.work.trust-roles=true")
                .start()) {
            assertThat(shared.startupWarnings())
                    .singleElement()
                    .asString()
                    .contains("foyer.providers.partner.trust-roles")
                    .doesNotContain("work.trust-roles");
        }
    }

    @Test
    void refusesTheRoleOfAProviderThatIsNotTrustedWithIt() {
        try (TestApp settled = withPartner(AnyAdmin.class)
                .with("foyer.providers.partner.trust-roles=false")
                .start()) {
            settled.provider().signsIn("kim", Map.of("roles", List.of("admin")));

            assertThat(settled.startupWarnings()).isEmpty();
            assertThat(settled.browser()
                            .open("/oauth/login/partner?return_to=/admin")
                            .refusal())
                    .isEqualTo("403 role_required");
            assertThat(settled.browser()
                            .open("/oauth/login/work?return_to=/admin")
                            .status())
                    .isEqualTo(200);
        }
    }
}
