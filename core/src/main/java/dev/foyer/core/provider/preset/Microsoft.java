package dev.foyer.core.provider.preset;

import static dev.foyer.core.provider.preset.internal.PublicService.PERSONAL_ACCOUNTS;

import dev.foyer.core.provider.AssertionAudience;
import dev.foyer.core.provider.OAuthProvider;
import dev.foyer.core.provider.internal.Issuer;
import java.util.Locale;
import java.util.Map;

/** Microsoft Entra ID, by {@code tenant}: an id, a domain, {@code common}, {@code organizations} or {@code consumers}. */
final class Microsoft implements BuiltInPreset {

    @Override
    public void configure(OAuthProvider.Builder provider, PresetOptions options) {
        provider.displayName("Microsoft")
                .endpoints(
                        endpoints -> endpoints.alsoOnHost("graph.microsoft.com").alsoOnHost("graph.microsoft.us"))
                .requests(requests -> requests.assertionAudience(AssertionAudience.ENDPOINT)
                        .tokenExchangeForm(
                                "urn:ietf:params:oauth:grant-type:jwt-bearer",
                                "assertion",
                                Map.of("requested_token_use", "on_behalf_of")))
                // Userinfo refuses a token for any API but Graph, and adds nothing but a picture that needs one too.
                .claims(claims -> claims.userinfoRequired(false).emailVerified("xms_edov"));
        String host = options.urlOr("base-url", "https://login.microsoftonline.com");
        String ownIssuer = options.optional("issuer");
        if (ownIssuer != null && !ownIssuer.contains(Issuer.TENANT) && !options.isGiven("tenant")) {
            provider.issuer(ownIssuer);
            return;
        }
        String tenant = tenant(options);
        boolean manyTenants = tenant.equals("common") || tenant.equals("organizations");
        String issuerTenant = manyTenants ? Issuer.TENANT : tenant.equals("consumers") ? PERSONAL_ACCOUNTS : tenant;
        provider.issuer(host + "/" + issuerTenant + "/v2.0")
                .endpoints(endpoints -> endpoints
                        .discoveryUrl(host + "/" + tenant + "/v2.0/.well-known/openid-configuration")
                        // Only discovery knows the id behind a domain.
                        .issuerMatch(ownIssuer != null || manyTenants || Issuer.isTenantId(issuerTenant)));
        if (manyTenants) {
            // A subject is unique only within its tenant.
            provider.claims(
                    claims -> claims.id(all -> all.containsKey("tid") ? all.get("tid") + ":" + all.get("sub") : null));
        }
        if (tenant.equals("organizations")) {
            provider.endpoints(endpoints -> endpoints.issuerExceptTenant(PERSONAL_ACCOUNTS));
        }
    }

    private static String tenant(PresetOptions options) {
        // Blank is a variable that was not set, and must not widen one tenant to all.
        String tenant =
                options.isGiven("tenant") ? options.required("tenant", "common").toLowerCase(Locale.ROOT) : "common";
        options.check(
                Issuer.isTenantId(tenant) || tenant.matches("common|organizations|consumers|[a-z0-9-]+\\.[a-z0-9.-]+"),
                "tenant",
                "must be a tenant's id or domain, or common, organizations or consumers.");
        return tenant;
    }
}
