package dev.foyer.core.flow.internal;

import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.client.internal.ClientAuthentication;
import dev.foyer.core.provider.internal.Discovery;
import dev.foyer.core.provider.internal.ProviderKeys;
import dev.foyer.core.provider.internal.ProviderRules;
import dev.foyer.core.provider.internal.SignatureCheck;

/**
 * One client's protocol steps, wired together.
 *
 * @param identity changes when the provider's id is pointed at another provider or client
 */
public record Protocol(OAuthClient client, String identity, LoginStart loginStart, LoginFinish loginFinish) {

    static Protocol of(OAuthClient client, Shared shared) {
        ProviderRules provider = client.provider().internal();
        Discovery discovery = new Discovery(provider, shared.hosts(), shared.http(), shared.clock());
        ProviderKeys keys =
                new ProviderKeys(provider, discovery, shared.http(), shared.jwksCache(), shared.keys(), shared.clock());
        SignatureCheck signatures = new SignatureCheck(provider, discovery, keys);
        States states = new States(client, shared);
        PendingLogins pendingLogins = new PendingLogins(shared);
        TokenEndpoint tokenEndpoint = new TokenEndpoint(provider, new ClientAuthentication(client, discovery), shared);
        TokenVerifier tokenVerifier = new TokenVerifier(
                client,
                new IdTokenCheck(client, discovery, signatures, shared.clock()),
                new Identity(
                        provider,
                        new UserinfoEndpoint(provider, discovery, shared.http()),
                        new AccessTokenRoles(client, discovery, signatures)),
                new Admission(provider, shared.userMappers()));
        return new Protocol(
                client,
                ClientIdentity.of(client),
                new LoginStart(client, discovery, states, pendingLogins, shared),
                new LoginFinish(
                        provider.id(),
                        states,
                        new CallbackIssuerCheck(discovery),
                        pendingLogins,
                        tokenEndpoint,
                        tokenVerifier,
                        shared.auditor()));
    }
}
