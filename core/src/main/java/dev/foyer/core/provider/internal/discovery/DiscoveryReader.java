package dev.foyer.core.provider.internal.discovery;

import dev.foyer.core.OAuthException;
import dev.foyer.core.http.internal.HostCheck;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.text.HostPattern;
import dev.foyer.core.internal.text.JsonObject;
import dev.foyer.core.internal.text.Text;
import dev.foyer.core.internal.text.Urls;
import dev.foyer.core.provider.ParMode;
import dev.foyer.core.provider.internal.Endpoint;
import dev.foyer.core.provider.internal.Issuer;
import dev.foyer.core.provider.internal.SignedKind;
import dev.foyer.core.provider.internal.rules.EndpointRules;
import dev.foyer.core.provider.internal.rules.JwksRules;
import dev.foyer.core.provider.internal.rules.ProviderRules;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks a discovery document against a provider's settings, and puts the two together. */
record DiscoveryReader(ProviderRules provider, EndpointRules settings, HostCheck hosts) {

    private static final Logger log = LoggerFactory.getLogger(DiscoveryReader.class);

    ProviderMetadata fromSettings() {
        checkExplicit();
        checkOnlyKeyHost(settings.explicit().get(Endpoint.JWKS));
        return new ProviderMetadata(
                provider.id(), settings.issuer(), settings.explicit(), Map.of(), List.of(), false, false);
    }

    ProviderMetadata read(JsonObject document) {
        checkExplicit();
        Issuer issuer = issuer(document);
        Map<Endpoint, URI> endpoints = new HashMap<>(settings.explicit());
        for (Endpoint endpoint : Endpoint.values()) {
            String value = urlOf(endpoint, document);
            if (value != null && !endpoints.containsKey(endpoint)) {
                endpoints.compute(endpoint, (same, none) -> discoveredIfUsable(endpoint, value, issuer));
            }
        }
        for (Endpoint needed :
                provider.hasCallback() ? List.of(Endpoint.AUTH, Endpoint.TOKEN) : List.of(Endpoint.TOKEN)) {
            if (!endpoints.containsKey(needed)) {
                throw invalid(
                        "has no usable " + needed.member() + ": it is " + document.describe(needed.member()),
                        needed.setting());
            }
        }
        checkOnlyKeyHost(endpoints.get(Endpoint.JWKS));
        checkTokenBinding(document);
        return new ProviderMetadata(
                provider.id(),
                issuer,
                Map.copyOf(endpoints),
                algorithms(document),
                document.strings("token_endpoint_auth_methods_supported"),
                Objects.equals(document.flag("authorization_response_iss_parameter_supported"), true),
                Objects.equals(document.flag("require_pushed_authorization_requests"), true));
    }

    /** Start-up has done this for the settings' providers, but not for a directory's. */
    private void checkExplicit() {
        settings.explicit().values().forEach(hosts::require);
    }

    /** RFC 8705 section 5: a client with a certificate has endpoints of its own. A browser has none. */
    private @Nullable String urlOf(Endpoint endpoint, JsonObject document) {
        JsonObject aliases = document.object("mtls_endpoint_aliases");
        boolean visitedByBrowser = endpoint == Endpoint.AUTH || endpoint == Endpoint.LOGOUT;
        String alias =
                aliases == null || visitedByBrowser || provider.assurance().clientCertificate() == null
                        ? null
                        : aliases.stripped(endpoint.member());
        return alias != null ? alias : document.stripped(endpoint.member());
    }

    /** A token reply does not say whether a certificate binds it, so this promise is all that a client can check. */
    private void checkTokenBinding(JsonObject document) {
        String member = "tls_client_certificate_bound_access_tokens";
        if (provider.assurance().fapi2()
                && !provider.assurance().dpop()
                && !Objects.equals(document.flag(member), true)) {
            throw invalid("does not offer " + member + ", and the profile fapi2 needs that or DPoP", "dpop");
        }
    }

    private Issuer issuer(JsonObject document) {
        Issuer expected = Objects.requireNonNull(settings.issuer());
        String named = document.string("issuer");
        if (expected.value().equals(named)) {
            return expected;
        }
        if (named == null || Urls.parse(named) == null) {
            throw invalid("names no issuer URL: its issuer is " + document.describe("issuer"), "issuer");
        }
        if (!settings.issuerMatch()) {
            return new Issuer(named);
        }
        String fix = named.equals(expected.value() + "/")
                ? "Add the final slash: set " + provider.setting("issuer") + " to that value."
                : expected.value().equals(named + "/")
                        ? "Remove the final slash: set " + provider.setting("issuer") + " to that value."
                        : "If that is the provider you mean, set that value, and set "
                                + provider.setting("discovery-url") + " to "
                                + Urls.describe(Objects.requireNonNull(settings.discoveryUrl())) + ".";
        throw ErrorCode.DISCOVERY_ISSUER_MISMATCH.exception(provider.setting("issuer") + " is "
                + Text.quote(expected.value()) + ", but the provider calls itself " + Text.quote(named) + ". " + fix);
    }

    /** An endpoint that no login needs is left out if it fails a rule, so that it does not stop the logins. */
    private @Nullable URI discoveredIfUsable(Endpoint endpoint, String value, Issuer issuer) {
        try {
            return discovered(endpoint, value, issuer);
        } catch (OAuthException e) {
            if (provider.hasCallback() ? isNeededForLogin(endpoint) : endpoint == Endpoint.TOKEN) {
                throw e;
            }
            log.warn(
                    "The {} of provider {} is not used. {}",
                    endpoint.member(),
                    provider.id(),
                    e.error().description());
            return null;
        }
    }

    private boolean isNeededForLogin(Endpoint endpoint) {
        return switch (endpoint) {
            case AUTH, TOKEN, JWKS -> true;
            case USERINFO -> !Objects.equals(provider.claims().userinfoRequired(), false);
            case PAR -> provider.assurance().par() == ParMode.ALWAYS;
            case INTROSPECTION, REVOCATION, LOGOUT -> false;
        };
    }

    private URI discovered(Endpoint endpoint, String value, Issuer issuer) {
        URI url = Urls.parse(value);
        if (url == null) {
            throw invalid("has a " + endpoint.member() + " that " + Urls.whyNoWebUrl(value), endpoint.setting());
        }
        hosts.require(url);
        String issuerHost = Urls.host(issuer.url());
        if (endpoint == Endpoint.JWKS) {
            checkKeyHost(url, issuerHost);
        } else if (!Urls.host(url).equals(issuerHost) && !isNamed(url)) {
            throw ErrorCode.DISCOVERY_HOST_MISMATCH.exception(
                    "The provider's " + endpoint.member() + " is " + Urls.describe(url)
                            + ", which is not on the issuer's host. If that is right, set it as "
                            + provider.setting(endpoint.setting())
                            + ", or list both hosts in foyer.hosts.allowed.");
        }
        return url;
    }

    private void checkKeyHost(URI url, String issuerHost) {
        JwksRules keys = provider.jwks();
        boolean underIssuer =
                Urls.host(url).equals(issuerHost) || Urls.host(url).endsWith("." + issuerHost);
        if (keys.hostAllowOnly() == null && keys.hostIssuerMatch() && !underIssuer && !isNamed(url)) {
            throw ErrorCode.JWKS_HOST_MISMATCH.exception("The provider's keys are at " + Urls.describe(url)
                    + ", which is not on the issuer's host. If that is right, set "
                    + provider.setting("jwks.host-allow-only") + " to that host.");
        }
    }

    private void checkOnlyKeyHost(@Nullable URI url) {
        String only = provider.jwks().hostAllowOnly();
        if (url != null && only != null && !only.equals(Urls.host(url))) {
            throw ErrorCode.JWKS_HOST_MISMATCH.exception("The provider's keys are at " + Urls.describe(url) + ", but "
                    + provider.setting("jwks.host-allow-only") + " is " + Text.quote(only)
                    + ". Correct the one that is wrong.");
        }
    }

    /** Whether the app's own settings vouch for the URL's host. */
    private boolean isNamed(URI url) {
        return hosts.isExplicitlyAllowed(url)
                || HostPattern.anyMatches(settings.otherHosts(), Urls.host(url))
                || settings.bySetting().values().stream()
                        .anyMatch(named -> Urls.host(named).equals(Urls.host(url)));
    }

    private Map<SignedKind, List<String>> algorithms(JsonObject document) {
        List<String> forIdTokens = document.strings(SignedKind.ID_TOKEN.member());
        if (provider.tokens().algorithmsAmong(forIdTokens).isEmpty()
                && provider.tokens().idTokenValidation()
                && provider.hasCallback()) {
            throw ErrorCode.NO_COMMON_ALGORITHM.exception(
                    "The provider signs ID tokens only with " + Text.quote(forIdTokens)
                            + ". Give it a signing key; or, if it signs with the client's secret, set "
                            + provider.setting("allow-hs") + " to true.");
        }
        return Stream.of(SignedKind.values())
                .filter(kind -> !document.strings(kind.member()).isEmpty())
                .collect(Collectors.toUnmodifiableMap(kind -> kind, kind -> document.strings(kind.member())));
    }

    private OAuthException invalid(String problem, String setting) {
        return ErrorCode.DISCOVERY_INVALID.exception(
                "The provider's discovery document " + problem + ". Check " + provider.setting(setting) + ".");
    }
}
