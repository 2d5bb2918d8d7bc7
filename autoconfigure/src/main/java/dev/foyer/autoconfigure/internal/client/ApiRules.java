package dev.foyer.autoconfigure.internal.client;

import dev.foyer.autoconfigure.internal.properties.ApiProperties;
import dev.foyer.autoconfigure.internal.properties.ApiProperties.Token;
import dev.foyer.autoconfigure.internal.properties.Given;
import dev.foyer.core.HostPolicy;
import dev.foyer.core.bridge.internal.ProviderFacts;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.internal.settings.AuthParameters;
import dev.foyer.core.internal.settings.Problems;
import dev.foyer.core.internal.text.Text;
import dev.foyer.core.token.TokenTarget;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One API's settings, checked and with their defaults filled in. */
public record ApiRules(String name, URI baseUrl, String provider, Token token, TokenTarget target, Duration timeout) {

    /** The APIs that are good. The others have left their problems behind. */
    public static Map<String, ApiRules> read(
            Map<String, ApiProperties> apis, List<OAuthClient> clients, HostPolicy hosts, Problems problems) {
        Map<String, ApiRules> rules = new LinkedHashMap<>();
        for (String name : ClientFactory.distinctIds(apis.keySet())) {
            ApiProperties given = Objects.requireNonNull(apis.get(name));
            Problems own = problems.ofApi(Text.oneLine(name));
            URI baseUrl = baseUrl(given, hosts, own);
            String provider = provider(given, clients, own);
            TokenTarget target = target(given, own);
            own.checkPositive(given.timeout(), "timeout");
            if (baseUrl != null && provider != null) {
                rules.put(name, new ApiRules(name, baseUrl, provider, given.token(), target, given.timeout()));
            }
        }
        return Collections.unmodifiableMap(rules);
    }

    private static @Nullable URI baseUrl(ApiProperties given, HostPolicy hosts, Problems problems) {
        problems.check(
                Given.text(given.baseUrl()) != null,
                "base-url",
                "is missing. Set it, as in https://api.example.com/v1.");
        URI url = problems.url(given.baseUrl(), "base-url");
        if (url != null) {
            problems.check(
                    url.getRawQuery() == null && url.normalize().equals(url),
                    "base-url",
                    "must have no query, no doubled slash and no dot segment.");
            problems.check(
                    hosts.allows(url),
                    "base-url",
                    "fails the host policy. Use HTTPS, and add its host to foyer.hosts.allowed if that is set.");
        }
        return url;
    }

    private static @Nullable String provider(ApiProperties given, List<OAuthClient> clients, Problems problems) {
        List<String> ids = clients.stream()
                .map(ProviderFacts::new)
                .filter(facts -> given.token() == Token.APP
                        || facts.bringsPeople()
                        || (given.token() == Token.USER && facts.connects()))
                .map(ProviderFacts::id)
                .toList();
        String named = given.provider() == null && clients.size() == 1
                ? clients.get(0).provider().id()
                : given.provider();
        if (named != null && ids.contains(named)) {
            return named;
        }
        problems.add(
                "provider",
                "must name "
                        + (given.token() == Token.APP
                                ? "a provider"
                                : "a provider with a login, unless token is app or it is for connected accounts")
                        + ". Choose from " + ids + ".");
        return null;
    }

    private static TokenTarget target(ApiProperties given, Problems problems) {
        TokenTarget target = TokenTarget.of(given.scopes().toArray(String[]::new))
                .withAudience(Given.text(given.audience()))
                .withResource(Given.text(given.resource()));
        boolean empty = target.scopes().isEmpty() && target.audience() == null && target.resource() == null;
        // Blank is a variable that was not set, and must not ask for a token that is good everywhere.
        problems.check(
                given.audience() == null || target.audience() != null, "audience", "is empty. Set it, or remove it.");
        problems.check(
                given.resource() == null || target.resource() != null, "resource", "is empty. Set it, or remove it.");
        AuthParameters.checkScopes(target.scopes(), "scopes", problems);
        problems.check(
                given.token() != Token.USER || empty,
                "token",
                "is user, so scopes, audience and resource would do nothing. Set it to app or exchange, or move them to the provider.");
        problems.check(
                given.token() != Token.EXCHANGE || !empty,
                "token",
                "is exchange, which needs scopes, audience or resource. Set one.");
        return target;
    }
}
