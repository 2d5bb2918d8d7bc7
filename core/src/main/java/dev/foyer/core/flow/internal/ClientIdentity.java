package dev.foyer.core.flow.internal;

import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.provider.internal.Endpoint;
import dev.foyer.core.provider.internal.EndpointRules;
import dev.foyer.core.provider.internal.Issuer;

/** Names a client at a provider, so that what was made for one is never taken by another. */
final class ClientIdentity {

    private ClientIdentity() {}

    /** A digest of the provider's id and address and of the client id. */
    static String of(OAuthClient client) {
        EndpointRules endpoints = client.provider().internal().endpoints();
        Issuer issuer = endpoints.issuer();
        String provider = issuer != null
                ? issuer.value()
                : String.valueOf(endpoints.explicit().get(Endpoint.TOKEN));
        return State.digest(String.join("\n", client.provider().id(), provider, client.clientId()));
    }
}
