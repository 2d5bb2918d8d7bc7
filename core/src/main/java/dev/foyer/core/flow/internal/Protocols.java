package dev.foyer.core.flow.internal;

import dev.foyer.core.HostPolicy;
import dev.foyer.core.audit.AuditListener;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.Problems;
import dev.foyer.core.internal.Text;
import dev.foyer.core.internal.Urls;
import dev.foyer.core.internal.observe.Observer;
import java.net.URI;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Each client's protocol, by provider id. */
public final class Protocols {

    private final Shared shared;
    private final Map<String, Protocol> byId = new LinkedHashMap<>();
    private final TokenDestinations destinations;

    public Protocols(Shared shared, List<OAuthClient> clients) {
        this.shared = shared;
        clients.forEach(client -> byId.put(client.provider().id(), Protocol.of(client, shared)));
        Map<String, ProviderTerritory> territories = new LinkedHashMap<>();
        byId.forEach((id, protocol) -> territories.put(id, protocol.territory()));
        this.destinations = new TokenDestinations(territories);
    }

    /** Notes what is wrong with these clients taken together, or under this host policy. */
    public static void check(List<OAuthClient> clients, HostPolicy hosts, Problems all) {
        Set<String> ids = new HashSet<>();
        for (OAuthClient client : clients) {
            String id = client.provider().id();
            Problems problems = all.ofProvider(id);
            all.check(ids.add(id), "providers." + id, "is defined twice. Give each provider an id of its own.");
            client.provider()
                    .internal()
                    .endpoints()
                    .bySetting()
                    .forEach(
                            (setting, url) -> problems.check(
                                    hosts.allows(url),
                                    setting,
                                    "leads to " + Urls.describe(url)
                                            + ", which fails the host policy. Use HTTPS, and see foyer.hosts.allowed and foyer.hosts.allowed-http."));
            URI redirectUri = client.redirectUri();
            problems.check(
                    redirectUri == null || LoginStart.isSafeForTheApp(redirectUri, hosts),
                    "redirect-uri",
                    "is plain HTTP. Use HTTPS, or list its host in foyer.hosts.allowed-http.");
        }
    }

    public Shared shared() {
        return shared;
    }

    public TokenDestinations destinations() {
        return destinations;
    }

    public void observeWith(Observer observer) {
        shared.observers().add(observer);
    }

    /** Adds a listener that, unlike the app's own, leaves the logging default in place. */
    public void copyAuditTo(AuditListener listener) {
        shared.auditor().listeners().add(listener);
    }

    public List<Protocol> all() {
        return List.copyOf(byId.values());
    }

    public boolean has(String providerId) {
        return byId.containsKey(providerId);
    }

    public Protocol get(String providerId) {
        Protocol protocol = byId.get(providerId);
        if (protocol == null) {
            throw ErrorCode.PROVIDER_UNKNOWN.exception(
                    "No provider has the id " + Text.quote(providerId) + ". The ids are " + byId.keySet() + ".");
        }
        return protocol;
    }
}
