package dev.foyer.core.bridge.internal;

import dev.foyer.core.UnsafeSwitch;
import dev.foyer.core.audit.AuditListener;
import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.core.flow.internal.EngineInternals;
import dev.foyer.core.flow.internal.ProtocolWiring;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.observe.Observer;
import dev.foyer.core.internal.seal.Sealer;
import dev.foyer.core.provider.internal.discovery.ProviderMetadata;
import dev.foyer.core.token.UserMapper;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the other modules may know of an engine, and add to it. */
public final class EngineBridge {

    final EngineInternals internals;
    private final ProtocolWiring wiring;

    public EngineBridge(OAuthEngine engine) {
        this.internals = engine.internal();
        this.wiring = internals.wiring();
    }

    public Clock clock() {
        return wiring.clock();
    }

    public Set<UnsafeSwitch> unsafe() {
        return wiring.unsafe();
    }

    public boolean hasDirectory() {
        return internals.providers().hasDirectory();
    }

    public Duration stateTtl() {
        return wiring.state().ttl();
    }

    public Sealer sealer(String purpose) {
        return wiring.keys().sealer(purpose);
    }

    public List<UserMapper> userMappers() {
        return List.copyOf(wiring.userMappers());
    }

    /** From now on every login and refresh fails, as if a mapper had crashed. */
    public void admitNobody(String reason) {
        wiring.userMappers().add(0, (user, token) -> {
            throw ErrorCode.USER_MAPPING_FAILED.exception(reason);
        });
    }

    public boolean reportsTo(AuditListener listener) {
        return wiring.auditor().listeners().contains(listener);
    }

    /** Adds a listener that, unlike the app's own, leaves the logging default in place. */
    public void copyAuditTo(AuditListener listener) {
        wiring.auditor().listeners().add(listener);
    }

    /** How many of the app's threads may wait for providers at once. */
    public void limitWaitingThreads(int threads) {
        wiring.http().threadShare().limitTo(threads);
    }

    public void observeWith(Observer observer) {
        wiring.observers().add(observer);
    }

    /** A provider's issuer and endpoints, under their names in a discovery document. May have to ask the provider. */
    public Map<String, String> endpointsOf(String providerId) {
        ProviderMetadata metadata =
                internals.providers().get(providerId).discovery().metadata();
        Map<String, String> members = new HashMap<>();
        metadata.endpoints().forEach((endpoint, url) -> members.put(endpoint.member(), url.toString()));
        if (metadata.issuer() != null) {
            members.put("issuer", metadata.issuer().value());
        }
        return members;
    }

    /** The JWKs that providers verify the clients' signatures with, and encrypt for. */
    public List<Map<String, Object>> publicKeys() {
        return internals.providers().configured().stream()
                .flatMap(client -> client.internal().publicKeys().stream())
                .distinct()
                .toList();
    }
}
