package dev.foyer.core.provider.preset;

import static dev.foyer.core.testing.Refusals.problemsOf;
import static dev.foyer.core.testing.ScriptedProvider.CLIENT_ID;
import static dev.foyer.core.testing.ScriptedProvider.SUBJECT;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JWSAlgorithm;
import dev.foyer.core.LoginScenario;
import dev.foyer.core.TestApp;
import dev.foyer.core.testing.CapturedLog;
import dev.foyer.core.testing.SigningKey;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeycloakTest extends LoginScenario {
    private final Preset preset = Preset.named("keycloak");
    private final TestApp staff =
            newApp(preset.builder("work", Map.of("base-url", provider.origin() + "/", "realm", "staff")));

    KeycloakTest() {
        super("/realms/staff");
    }

    @Test
    void readsTheRealmsAndThisClientsRolesFromTheAccessToken() {
        grantRoles();

        assertThat(staff.login().user().roles()).containsExactlyInAnyOrder("employee", "cashier");
    }

    @ParameterizedTest
    @ValueSource(strings = {"iss", "azp", "sub"})
    void readsNoRolesFromAnAccessTokenWithAForeignClaim(String claim) {
        grantRoles();
        provider.accessToken(claims -> claims.claim(claim, "someone-else"));

        assertSignsInWithoutRoles();
    }

    @Test
    void readsNoRolesFromAnAccessTokenThatTheProviderDidNotSign() {
        SigningKey stranger = SigningKey.rsa(JWSAlgorithm.RS256, 1);
        String forged = stranger.sign(
                provider.signingKey().header(),
                Map.of("iss", provider.issuer(), "azp", CLIENT_ID, "sub", SUBJECT, "realm_access", roles("employee")));
        staff.settings.claims(claims -> claims.userinfoRequired(false));
        provider.idToken(claims -> claims.claim("at_hash", null));
        provider.tokenReply(reply -> reply.put("access_token", forged));

        assertSignsInWithoutRoles();
    }

    @Test
    void signsInWithAnOpaqueAccessToken() {
        assertSignsInWithoutRoles();
    }

    @Test
    void readsTheAppsOwnRolesPathFromTheAccessTokenToo() {
        grantRoles();
        staff.settings.claims(claims -> claims.roles("realm_access.roles"));

        assertThat(staff.login().user().roles()).containsExactly("employee");
    }

    @Test
    void givesWayToTheAppsOwnRolesClaim() {
        grantRoles();
        staff.settings.claims(claims -> claims.roles("groups"));
        provider.userinfo(claims -> claims.put("groups", List.of("blue")));

        assertThat(staff.login().user().roles()).containsExactly("blue");
    }

    @Test
    void namesEachOptionThatIsMissingOrUnknown() {
        assertThat(problemsOf(() -> preset.builder("work", Map.of("tenant", "staff"))))
                .containsOnlyKeys(
                        "foyer.providers.work.base-url", "foyer.providers.work.realm", "foyer.providers.work.tenant");
    }

    private void grantRoles() {
        provider.accessToken(claims -> claims.claim("realm_access", roles("employee"))
                .claim("resource_access", Map.of(CLIENT_ID, roles("cashier"), "payroll", roles("admin"))));
    }

    private void assertSignsInWithoutRoles() {
        try (CapturedLog log = new CapturedLog()) {
            assertThat(staff.login().user().roles()).isEmpty();
            assertThat(log.warnings()).singleElement().asString().contains("No roles are read");
        }
    }

    private static Map<String, Object> roles(String role) {
        return Map.of("roles", List.of(role));
    }
}
