package dev.foyer.core.flow.internal;

import dev.foyer.core.HostPolicy;
import dev.foyer.core.OAuthException;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.flow.internal.authorization.LoginStart;
import dev.foyer.core.flow.internal.resource.TokenDestinations;
import dev.foyer.core.http.internal.HostCheck;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.settings.Problems;
import dev.foyer.core.internal.text.Text;
import dev.foyer.core.internal.text.Urls;
import dev.foyer.core.provider.internal.rules.ProviderRules;
import java.net.URI;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds a provider's steps by its id. They are put together when they are first needed. */
public final class ProviderLookup {

    private final Map<String, OAuthClient> configured = new LinkedHashMap<>();
    private final Map<String, Protocol> wired = new ConcurrentHashMap<>();
    private final Function<OAuthClient, Protocol> wiring;
    private final @Nullable Customers customers;

    public ProviderLookup(
            List<OAuthClient> clients, Function<OAuthClient, Protocol> wiring, @Nullable Customers customers) {
        this.customers = customers;
        clients.forEach(client -> configured.put(client.provider().id(), client));
        this.wiring = wiring;
    }

    /** Notes what is wrong with these clients taken together, or under this host policy. */
    public static void check(List<OAuthClient> clients, HostPolicy hosts, Problems all) {
        HostCheck providerHosts = HostCheck.of(hosts);
        Set<String> ids = new HashSet<>();
        for (OAuthClient client : clients) {
            ProviderRules provider = client.provider().internal();
            String id = provider.id();
            Problems problems = all.ofProvider(id);
            all.check(ids.add(id), "providers." + id, "is defined twice. Give each provider an id of its own.");
            provider.endpoints()
                    .bySetting()
                    .forEach((setting, url) -> problems.check(
                            providerHosts.allows(url),
                            setting,
                            "leads to " + Urls.describe(url) + ", which " + providerHosts.whyNotAllowed(url)));
            URI redirectUri = client.redirectUri();
            problems.check(
                    redirectUri == null || !redirectUri.isAbsolute() || LoginStart.isSafeForTheApp(redirectUri, hosts),
                    "redirect-uri",
                    "is plain HTTP. Use HTTPS, or list its host in foyer.hosts.allowed-http.");
        }
    }

    /** The clients that were known at start-up, in their order. */
    public List<OAuthClient> configured() {
        return List.copyOf(configured.values());
    }

    public boolean hasDirectory() {
        return customers != null;
    }

    public @Nullable Protocol find(String providerId) {
        return find(providerId, false);
    }

    /** For an id that anyone could have made up. */
    public @Nullable Protocol findForAVisitor(String providerId) {
        return find(providerId, true);
    }

    /** For ending sessions, which must not wait for a directory that is down, or for a customer's return: the last answer then serves. */
    public @Nullable Protocol findForALogout(String providerId, boolean fromAVisitor) {
        try {
            Protocol present = find(providerId, fromAVisitor);
            return present != null || customers == null ? present : customers.lastKnown(providerId);
        } catch (OAuthException e) {
            Protocol earlier = Objects.requireNonNull(customers).lastKnown(providerId);
            if (earlier == null) {
                throw e;
            }
            return earlier;
        }
    }

    public @Nullable String forEmail(String address) {
        return customers == null ? null : customers.forEmail(address);
    }

    public @Nullable String forHost(String host) {
        return customers == null ? null : customers.forHost(host);
    }

    private @Nullable Protocol find(String providerId, boolean fromAVisitor) {
        OAuthClient client = configured.get(providerId);
        if (client != null) {
            return wired.computeIfAbsent(providerId, id -> wiring.apply(client));
        }
        // An app's tables may compare names without their case.
        return customers == null || configured.keySet().stream().anyMatch(providerId::equalsIgnoreCase)
                ? null
                : customers.find(providerId, fromAVisitor);
    }

    public Protocol get(String providerId) {
        Protocol protocol = find(providerId);
        if (protocol == null) {
            throw ErrorCode.PROVIDER_UNKNOWN.exception(
                    "No provider has the id " + Text.quote(providerId) + ". The ids are " + configured.keySet() + ".");
        }
        return protocol;
    }

    public TokenDestinations destinations() {
        return new TokenDestinations(configured.keySet(), id -> find(id) == null ? null : get(id).territory());
    }
}
