package dev.foyer.autoconfigure.internal;

import static dev.foyer.autoconfigure.internal.Given.ifSet;

import dev.foyer.core.provider.AllowSettings;
import dev.foyer.core.provider.AssuranceSettings;
import dev.foyer.core.provider.ClaimSettings;
import dev.foyer.core.provider.EndpointSettings;
import dev.foyer.core.provider.JwksSettings;
import dev.foyer.core.provider.LogoutSettings;
import dev.foyer.core.provider.OAuthProvider;
import dev.foyer.core.provider.RequestSettings;
import dev.foyer.core.provider.TokenSettings;

/** Copies the settings that were given onto a provider's builder, group by group. */
final class ProviderOverrides {

    private ProviderOverrides() {}

    static OAuthProvider.Builder apply(ProviderProperties given, OAuthProvider.Builder provider) {
        // First, so that the settings below meet its check and are not overwritten by it.
        ifSet(given.profile(), provider::profile);
        ifSet(given.displayName(), provider::displayName);
        // Also when blank, so that an unset variable is reported rather than turning ID token validation off.
        if (given.issuer() != null) {
            provider.issuer(given.issuer());
        }
        return provider.endpoints(endpoints -> apply(given, endpoints))
                .requests(requests -> apply(given, requests))
                .tokens(tokens -> apply(given, tokens))
                .jwks(jwks -> apply(given.jwks(), jwks))
                .claims(claims -> apply(given, claims))
                .allow(allow -> apply(given.allow(), allow))
                .logout(logout -> apply(given, logout))
                .assurance(assurance -> apply(given, assurance));
    }

    private static void apply(ProviderProperties given, AssuranceSettings assurance) {
        ifSet(given.par(), assurance::par);
        ifSet(given.requestObject(), assurance::requestObject);
        ifSet(given.responseMode(), assurance::responseMode);
        ifSet(given.dpop(), assurance::dpop);
        ifSet(given.resources(), assurance::resources);
        ifSet(given.acrValues(), assurance::acrValues);
        ifSet(given.maxAge(), assurance::maxAge);
        ifSet(given.claimsRequest(), assurance::claimsRequest);
    }

    private static void apply(ProviderProperties given, EndpointSettings endpoints) {
        ifSet(given.discoveryUrl(), endpoints::discoveryUrl);
        ifSet(given.issuerMatch(), endpoints::issuerMatch);
        ifSet(given.authUrl(), endpoints::authUrl);
        ifSet(given.parUrl(), endpoints::parUrl);
        ifSet(given.tokenUrl(), endpoints::tokenUrl);
        ifSet(given.userinfoUrl(), endpoints::userinfoUrl);
        ifSet(given.jwksUrl(), endpoints::jwksUrl);
        ifSet(given.introspectionUrl(), endpoints::introspectionUrl);
        ifSet(given.revocationUrl(), endpoints::revocationUrl);
        ifSet(given.logoutUrl(), endpoints::logoutUrl);
    }

    private static void apply(ProviderProperties given, RequestSettings requests) {
        ifSet(given.tokenAuthStyle(), requests::tokenAuthStyle);
        ifSet(given.assertionAudience(), requests::assertionAudience);
        ifSet(given.usePkce(), requests::usePkce);
        ifSet(given.pkceMethod(), requests::pkceMethod);
        ifSet(given.useNonce(), requests::useNonce);
        given.extraAuthParams().forEach(requests::extraAuthParam);
        given.extraTokenParams().forEach(requests::extraTokenParam);
        given.extraTokenHeaders().forEach(requests::extraTokenHeader);
    }

    private static void apply(ProviderProperties given, TokenSettings tokens) {
        ifSet(given.idTokenRequired(), tokens::idTokenRequired);
        ifSet(given.idTokenValidation(), tokens::idTokenValidation);
        ifSet(given.allowedAlgs(), tokens::allowedAlgs);
        ifSet(given.allowHs(), tokens::allowHs);
        ifSet(given.allowedTokenTypes(), tokens::allowedTokenTypes);
        ifSet(given.trustedAudiences(), tokens::trustedAudiences);
        ifSet(given.leeway(), tokens::leeway);
        ifSet(given.scopeCheck(), tokens::scopeCheck);
    }

    private static void apply(ProviderProperties.Jwks given, JwksSettings jwks) {
        ifSet(given.ttl(), jwks::ttl);
        ifSet(given.pins(), jwks::pins);
        ifSet(given.pinMode(), jwks::pinMode);
        ifSet(given.hostIssuerMatch(), jwks::hostIssuerMatch);
        ifSet(given.hostAllowOnly(), jwks::hostAllowOnly);
    }

    private static void apply(ProviderProperties given, ClaimSettings claims) {
        ProviderProperties.Claims paths = given.claims();
        ifSet(paths.id(), claims::id);
        ifSet(paths.name(), claims::name);
        ifSet(paths.email(), claims::email);
        ifSet(paths.emailVerified(), claims::emailVerified);
        ifSet(paths.picture(), claims::picture);
        ifSet(paths.roles(), claims::roles);
        ifSet(paths.tenant(), claims::tenant);
        ifSet(given.userinfoRequired(), claims::userinfoRequired);
        ifSet(given.userinfoIdTokenMatch(), claims::userinfoIdTokenMatch);
        ifSet(given.trustRoles(), claims::trustRoles);
        ifSet(given.trustEmail(), claims::trustEmail);
    }

    private static void apply(ProviderProperties.Allow given, AllowSettings allow) {
        ifSet(given.emails(), allow::emails);
        ifSet(given.emailDomains(), allow::emailDomains);
        ifSet(given.roles(), allow::roles);
        ifSet(given.tenants(), allow::tenants);
        ifSet(given.anyone(), allow::anyone);
    }

    private static void apply(ProviderProperties given, LogoutSettings logout) {
        ifSet(given.revokeOnLogout(), logout::revokeOnLogout);
        ifSet(given.providerLogout(), logout::providerLogout);
    }
}
