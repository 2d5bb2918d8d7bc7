package dev.foyer.core.provider.preset;

import static dev.foyer.core.testing.Refusals.errorOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.OAuthError;
import dev.foyer.core.token.OAuthToken;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MicrosoftTest extends PresetScenario {
    private static final String HOST = "https://login.microsoftonline.com/";
    private static final String TEMPLATE = "{tenantid}";
    private static final String OURS = "0a1b2c3d-1111-4222-8333-444455556666";
    private static final String THEIRS = "ffffffff-1111-4222-8333-444455556666";
    private static final String PERSONAL = "9188040d-6c67-4c5b-b112-36a304b66dad";

    @BeforeEach
    void answerAsEntra() {
        use("microsoft", Map.of());
        answerFor("common", TEMPLATE);
        keySignsFor(TEMPLATE);
        idTokenSays("""
                {"sub":"pairwise","oid":"object","name":"Sam Example","preferred_username":"sam@corp.example.test",
                 "email":"sam@example.test","roles":["Orders.Read"],"ver":"2.0"}""");
        signInFrom(OURS);
    }

    @ParameterizedTest
    @CsvSource({
        OURS + ", " + OURS + ", " + OURS + ", pairwise",
        "Example.onmicrosoft.com, " + OURS + ", " + OURS + ", pairwise",
        "0A1B2C3D-1111-4222-8333-444455556666, " + OURS + ", " + OURS + ", pairwise",
        "consumers, " + PERSONAL + ", " + PERSONAL + ", pairwise",
        "organizations, {tenantid}, " + THEIRS + ", " + THEIRS + ":pairwise",
        "common, {tenantid}, " + THEIRS + ", " + THEIRS + ":pairwise",
        "Common, {tenantid}, " + PERSONAL + ", " + PERSONAL + ":pairwise"
    })
    void signsInAtEachKindOfTenant(String typed, String discovered, String home, String id) {
        String base = HOST + typed.toLowerCase(Locale.ROOT);
        useTenant(typed, discovered);
        signInFrom(home);

        assertUser(
                login(),
                person(id, "Sam Example").email("sam@example.test", false).role("Orders.Read"));
        assertSentTo(base + "/oauth2/v2.0/authorize", "openid profile email");
        assertThat(asked()).containsEntry("code_challenge_method", "S256");
        assertCalls(
                "GET " + base + "/v2.0/.well-known/openid-configuration",
                "POST " + base + "/oauth2/v2.0/token",
                "GET " + base + "/discovery/v2.0/keys");
    }

    @ParameterizedTest
    @CsvSource({
        OURS + ", " + OURS + ", " + THEIRS,
        "example.onmicrosoft.com, " + OURS + ", " + THEIRS,
        "consumers, " + PERSONAL + ", " + OURS,
        "organizations, {tenantid}, " + PERSONAL
    })
    void refusesAnAccountFromOutsideTheTenant(String tenant, String discovered, String home) {
        useTenant(tenant, discovered);
        signInFrom(home);

        assertThat(loginError()).isEqualTo("id_token_issuer_mismatch");
    }

    @ParameterizedTest
    @ValueSource(strings = {"common", "example.test", TEMPLATE, OURS + "/x", ""})
    void refusesATenantIdThatIsNoGuid(String tenant) {
        signInFrom(tenant);

        assertThat(loginError()).isEqualTo("id_token_issuer_mismatch");
    }

    @Test
    void refusesATokenWithoutATenantId() {
        idClaims.remove("tid");

        assertThat(loginError()).isEqualTo("id_token_issuer_mismatch");
    }

    @Test
    void refusesATokenWhoseTenantIdAndIssuerDisagree() {
        idClaims.put("iss", issuer(THEIRS));

        assertThat(loginError()).isEqualTo("id_token_issuer_mismatch");
    }

    @Test
    void acceptsAKeyThatIsBoundToTheTokensTenant() {
        keySignsFor(OURS);

        assertThat(login().user().id()).isEqualTo(OURS + ":pairwise");
    }

    @Test
    void refusesAKeyThatIsBoundToAnotherTenant() {
        keySignsFor(PERSONAL);

        OAuthError error = errorOf(this::login);

        assertThat(error.code()).isEqualTo("id_token_issuer_mismatch");
        assertThat(error.description()).contains("its key signs only for");
    }

    @Test
    void admitsOnlyTheAllowedTenants() {
        site.settings.allow(allow -> allow.tenants(List.of(OURS.toUpperCase(Locale.ROOT))));
        assertThat(login().user().id()).isEqualTo(OURS + ":pairwise");

        signInFrom(THEIRS);

        assertThat(loginError()).isEqualTo("tenant_not_allowed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"xms_edov":true}       | true
            {"xms_edov":"1"}        | true
            {"xms_edov":false}      | false
            {"email_verified":true} | false
            """)
    void trustsAnAddressOnlyIfItsDomainsOwnerIsVerified(String claims, boolean verified) {
        idTokenSays(claims);

        assertThat(login().user().emailVerified()).isEqualTo(verified);
    }

    @Test
    void refusesAnUnverifiedAddressInAnAllowedDomain() {
        site.settings.allow(allow -> allow.emailDomains(List.of("example.test")));

        assertThat(loginError()).isEqualTo("email_not_verified");
    }

    @Test
    void readsTheRolesAnewAtARefresh() {
        site.client(client -> client.scopes(List.of("profile email offline_access")));
        OAuthToken first = login();
        idClaims.put("roles", List.of("Orders.Write"));

        assertThat(refresh(first).user().roles()).containsExactly("Orders.Write");
    }

    @Test
    void refusesARefreshThatMovesToAnotherTenant() {
        OAuthToken first = login();
        signInFrom(THEIRS);

        assertThat(refreshError(first)).isEqualTo("refresh_issuer_changed");
    }

    @Test
    void reportsAnErrorOfSeveralLinesOnOne() {
        refuseTokens(401, """
                {"error":"invalid_client","error_codes":[7000215],"trace_id":"t","correlation_id":"c",
                 "error_description":"AADSTS7000215: Invalid client secret provided.\\r\\nTrace ID: t"}""");

        OAuthError error = errorOf(this::login);

        assertThat(error.code()).isEqualTo("invalid_client");
        assertThat(error.description()).contains("AADSTS7000215").doesNotContain("\r", "\n");
    }

    @Test
    void takesAnIssuerInPlaceOfATenant() {
        use(Preset.named("microsoft")
                .builder("work", Map.of("issuer", issuer(OURS)))
                .issuer(issuer(OURS)));
        answerFor(OURS, OURS);

        assertThat(login().user().id()).isEqualTo("pairwise");
        assertSentTo(HOST + OURS + "/oauth2/v2.0/authorize", "openid profile email");
    }

    @Test
    void holdsADomainToTheIssuerThatTheAppSet() {
        use(Preset.named("microsoft")
                .builder("work", Map.of("tenant", "example.test", "issuer", issuer(OURS)))
                .issuer(issuer(OURS)));
        answerFor("example.test", THEIRS);

        assertThat(loginError()).isEqualTo("discovery_issuer_mismatch");
    }

    private void useTenant(String typed, String discovered) {
        use("microsoft", Map.of("tenant", typed));
        answerFor(typed.toLowerCase(Locale.ROOT), discovered);
    }

    private void answerFor(String tenant, String discovered) {
        String base = HOST + tenant;
        serve(base + "/v2.0/.well-known/openid-configuration", """
                {"issuer":"%2$s","authorization_endpoint":"%1$s/oauth2/v2.0/authorize",
                 "token_endpoint":"%1$s/oauth2/v2.0/token","jwks_uri":"%1$s/discovery/v2.0/keys",
                 "end_session_endpoint":"%1$s/oauth2/v2.0/logout",
                 "userinfo_endpoint":"https://graph.microsoft.com/oidc/userinfo",
                 "token_endpoint_auth_methods_supported":["client_secret_post","private_key_jwt","client_secret_basic"],
                 "id_token_signing_alg_values_supported":["RS256"]}""".formatted(base, issuer(discovered)));
        serveKeys(base + "/discovery/v2.0/keys");
        serveTokens(base + "/oauth2/v2.0/token", """
                {"token_type":"Bearer","scope":"profile openid email User.Read","expires_in":4486,"ext_expires_in":4486,
                 "access_token":"graph","refresh_token":"0.AX","id_token":"ID_TOKEN"}""");
    }

    private void keySignsFor(String tenant) {
        provider.keySet(keys -> keys.forEach(key -> key.put("issuer", issuer(tenant))));
    }

    private void signInFrom(String tenant) {
        idClaims.putAll(Map.of("tid", tenant, "iss", issuer(tenant)));
    }

    private static String issuer(String tenant) {
        return HOST + tenant + "/v2.0";
    }
}
