package dev.foyer.core.provider.preset;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.Reply;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class Auth0Test extends PresetScenario {
    private static final String SITE = "https://acme.eu.auth0.com";

    @BeforeEach
    void answerAsAuth0() {
        use("auth0", Map.of("domain", "acme.eu.auth0.com"));
        serve(SITE + "/.well-known/openid-configuration", """
                {"issuer":"%1$s/","authorization_endpoint":"%1$s/authorize","token_endpoint":"%1$s/oauth/token",
                 "userinfo_endpoint":"%1$s/userinfo","jwks_uri":"%1$s/.well-known/jwks.json",
                 "revocation_endpoint":"%1$s/oauth/revoke",
                 "token_endpoint_auth_methods_supported":["client_secret_basic","client_secret_post","private_key_jwt"],
                 "id_token_signing_alg_values_supported":["HS256","RS256","PS256"]}""".formatted(SITE));
        serveKeys(SITE + "/.well-known/jwks.json");
        serveTokens(SITE + "/oauth/token", """
                {"access_token":"opaque","refresh_token":"r1","id_token":"ID_TOKEN","scope":"openid profile email",
                 "expires_in":86400,"token_type":"Bearer"}""");
        idTokenSays("""
                {"iss":"%s/","sub":"google-oauth2|123","updated_at":"2025-01-02T03:04:05.678Z","org_id":"org_Ab1",
                 "https://shop.example.test/roles":["editor"]}""".formatted(SITE));
        serve(SITE + "/userinfo", """
                {"sub":"google-oauth2|123","nickname":"sam","email":"sam@example.test","email_verified":true,
                 "picture":"https://s.gravatar.com/avatar/1","updated_at":"2025-01-02T03:04:05.678Z"}""");
    }

    @Test
    void signsInAtAnIssuerThatEndsInASlash() {
        assertUser(login(), sam());
        assertSentTo(SITE + "/authorize", "openid profile email");
        assertThat(asked()).doesNotContainKey("audience");
        assertCalls(
                "GET " + SITE + "/.well-known/openid-configuration",
                "POST " + SITE + "/oauth/token",
                "GET " + SITE + "/.well-known/jwks.json",
                "GET " + SITE + "/userinfo");
    }

    @Test
    void asksForATokenForTheAudience() {
        use("auth0", Map.of("domain", SITE, "audience", "https://api.example.test/"));

        login();

        assertThat(asked()).containsEntry("audience", "https://api.example.test/");
    }

    @Test
    void readsRolesFromANamespacedClaim() {
        site.settings.claims(claims -> claims.roles("https://shop.example.test/roles"));

        assertUser(login(), sam().role("editor"));
    }

    @Test
    void admitsOnlyTheAllowedOrganization() {
        site.settings.allow(allow -> allow.tenants(List.of("org_Ab1")));
        assertUser(login(), sam());

        idClaims.put("org_id", "org_Other");

        assertThat(loginError()).isEqualTo("tenant_not_allowed");
    }

    @Test
    void keepsThePersonWhenUserinfoIsRateLimitedAtARefresh() {
        OAuthToken first = login();
        at(SITE + "/userinfo").replyAlways(Reply.error(429, "access_denied"));

        assertUser(refresh(first), sam());
    }

    @Test
    void takesAReusedRefreshTokenAsAnEndedGrant() {
        OAuthToken token = login();
        refuseTokens(403, """
                {"error":"invalid_grant","error_description":"Unknown or invalid refresh token."}""");

        assertThat(refreshError(token)).isEqualTo("invalid_grant");
    }

    private static OAuthUser.Builder sam() {
        return person("google-oauth2|123", "sam")
                .email("sam@example.test", true)
                .picture("https://s.gravatar.com/avatar/1");
    }
}
