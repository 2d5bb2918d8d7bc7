package dev.foyer.core.flow.internal;

import dev.foyer.core.UnsafeSwitch;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.client.internal.ClientAuthentication;
import dev.foyer.core.internal.http.ProviderHttp;
import dev.foyer.core.internal.observe.Observers;
import dev.foyer.core.provider.internal.Discovery;
import dev.foyer.core.provider.internal.ProviderKeys;
import dev.foyer.core.provider.internal.ProviderRules;
import dev.foyer.core.provider.internal.SignatureCheck;
import java.time.Clock;

/**
 * One client's protocol steps, wired together.
 *
 * @param identity changes when the provider's id is pointed at another provider or client
 */
public record Protocol(
        OAuthClient client,
        String identity,
        LoginStart loginStart,
        LoginFinish loginFinish,
        Refresh refresh,
        AllowCheck allowCheck,
        UserinfoEndpoint userinfo,
        ResourceCalls resources,
        ProviderTerritory territory,
        IntrospectionEndpoint introspection,
        RevocationEndpoint revocation,
        LogoutPage logoutPage,
        LogoutOrders logoutOrders) {

    static Protocol of(OAuthClient client, Shared shared) {
        ProviderRules provider = client.provider().internal();
        Clock clock = shared.clock();
        Observers observers = new Observers(provider.id(), shared.observers());
        ProviderHttp http = shared.http()
                .forProvider(
                        provider.requests().userAgent(), provider.assurance().clientCertificate(), observers);
        Discovery discovery = new Discovery(provider, shared.hosts(), http, clock);
        ProviderKeys keys = new ProviderKeys(provider, discovery, http, shared.jwksCache(), shared.keys(), clock);
        SignatureCheck signatures = new SignatureCheck(
                provider,
                discovery,
                keys,
                client.internal().secret(),
                shared.unsafe().contains(UnsafeSwitch.SKIP_ID_TOKEN_SIGNATURE));
        ClientAuthentication authentication = new ClientAuthentication(client, discovery, clock);

        States states = new States(client, shared);
        PendingLogins pendingLogins = new PendingLogins(shared);
        SignedReplies signedReplies = new SignedReplies(signatures, new IssuerAudienceCheck(client, discovery));
        DpopPosts posts = new DpopPosts(http);
        ResourceCalls resources = new ResourceCalls(http);
        TokenEndpoint tokenEndpoint = new TokenEndpoint(provider, authentication, posts, clock);
        UserinfoEndpoint userinfo =
                new UserinfoEndpoint(provider, discovery, resources, new UserinfoReader(client, signedReplies));
        AllowCheck allowCheck = new AllowCheck(provider);
        TokenVerifier tokenVerifier = new TokenVerifier(
                client,
                new IdTokenCheck(client, discovery, signatures, clock),
                new Identity(provider, userinfo, new AccessTokenRoles(client, discovery, signatures)),
                new Admission(provider.claims(), allowCheck, shared.userMappers()));
        return new Protocol(
                client,
                ClientIdentity.of(client),
                new LoginStart(
                        client,
                        discovery,
                        states,
                        pendingLogins,
                        new PushedRequests(client, discovery, authentication, http),
                        shared),
                new LoginFinish(
                        provider,
                        new Jarm(client, signedReplies, clock),
                        states,
                        new CallbackIssuerCheck(provider, discovery),
                        pendingLogins,
                        tokenEndpoint,
                        tokenVerifier,
                        shared.auditor(),
                        observers),
                new Refresh(provider, tokenEndpoint, tokenVerifier, observers),
                allowCheck,
                userinfo,
                resources,
                new ProviderTerritory(provider, discovery),
                new IntrospectionEndpoint(provider, discovery, authentication, http),
                new RevocationEndpoint(provider, discovery, authentication, posts),
                new LogoutPage(client, discovery),
                new LogoutOrders(client, discovery, signatures, clock));
    }
}
