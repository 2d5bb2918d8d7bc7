package dev.foyer.core.flow.internal;

import dev.foyer.core.HostPolicy;
import dev.foyer.core.UnsafeSwitch;
import dev.foyer.core.audit.internal.Auditor;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.client.internal.ClientAuthentication;
import dev.foyer.core.client.internal.Credentials;
import dev.foyer.core.client.internal.Decryption;
import dev.foyer.core.flow.internal.admission.Admission;
import dev.foyer.core.flow.internal.admission.AllowCheck;
import dev.foyer.core.flow.internal.authorization.AuthorizationRequest;
import dev.foyer.core.flow.internal.authorization.LoginStart;
import dev.foyer.core.flow.internal.authorization.PushedRequests;
import dev.foyer.core.flow.internal.authorization.RequestObjects;
import dev.foyer.core.flow.internal.bearer.BearerCheck;
import dev.foyer.core.flow.internal.bearer.BearerClaims;
import dev.foyer.core.flow.internal.callback.BrowserCallbacks;
import dev.foyer.core.flow.internal.callback.CallbackIssuerCheck;
import dev.foyer.core.flow.internal.callback.CallbackReport;
import dev.foyer.core.flow.internal.callback.CodeExchange;
import dev.foyer.core.flow.internal.callback.Jarm;
import dev.foyer.core.flow.internal.callback.LoginFinish;
import dev.foyer.core.flow.internal.callback.Receipts;
import dev.foyer.core.flow.internal.delegation.ApiGrants;
import dev.foyer.core.flow.internal.dpop.DpopNonces;
import dev.foyer.core.flow.internal.dpop.DpopPosts;
import dev.foyer.core.flow.internal.grant.TokenEndpoint;
import dev.foyer.core.flow.internal.identity.AccessTokenRoles;
import dev.foyer.core.flow.internal.identity.PersonReader;
import dev.foyer.core.flow.internal.idtoken.IdTokenCheck;
import dev.foyer.core.flow.internal.idtoken.IssuerAudienceCheck;
import dev.foyer.core.flow.internal.idtoken.NonceCheck;
import dev.foyer.core.flow.internal.idtoken.SignedReplies;
import dev.foyer.core.flow.internal.idtoken.TimeCheck;
import dev.foyer.core.flow.internal.logout.LogoutOrders;
import dev.foyer.core.flow.internal.logout.LogoutPage;
import dev.foyer.core.flow.internal.refresh.RefreshExchange;
import dev.foyer.core.flow.internal.resource.ProviderTerritory;
import dev.foyer.core.flow.internal.resource.ResourceCalls;
import dev.foyer.core.flow.internal.state.ClientIdentity;
import dev.foyer.core.flow.internal.state.PendingLoginStore;
import dev.foyer.core.flow.internal.state.Purpose;
import dev.foyer.core.flow.internal.state.StateRules;
import dev.foyer.core.flow.internal.state.StateSeal;
import dev.foyer.core.flow.internal.status.IntrospectionEndpoint;
import dev.foyer.core.flow.internal.status.RevocationEndpoint;
import dev.foyer.core.flow.internal.userinfo.UserinfoEndpoint;
import dev.foyer.core.flow.internal.userinfo.UserinfoReader;
import dev.foyer.core.flow.internal.verification.TokenReplyCheck;
import dev.foyer.core.flow.internal.verification.TokenVerifier;
import dev.foyer.core.http.internal.ProviderHttp;
import dev.foyer.core.internal.concurrent.Retries;
import dev.foyer.core.internal.observe.ObservedWork;
import dev.foyer.core.internal.observe.Observer;
import dev.foyer.core.internal.seal.KeyRing;
import dev.foyer.core.provider.internal.discovery.Discovery;
import dev.foyer.core.provider.internal.rules.AllowRules;
import dev.foyer.core.provider.internal.rules.ProviderRules;
import dev.foyer.core.provider.internal.signature.CachedKeySets;
import dev.foyer.core.provider.internal.signature.ProviderKeys;
import dev.foyer.core.provider.internal.signature.SignatureCheck;
import dev.foyer.core.store.JwksCache;
import dev.foyer.core.token.UserMapper;
import java.time.Clock;
import java.util.List;
import java.util.Set;

/** The one place where a client's steps are put together, from what all of an engine's clients have in common. */
public record ProtocolWiring(
        Clock clock,
        KeyRing keys,
        HostPolicy hosts,
        ProviderHttp http,
        StateRules state,
        JwksCache jwksCache,
        Auditor auditor,
        List<Observer> observers,
        List<UserMapper> userMappers,
        Set<UnsafeSwitch> unsafe,
        Retries retries) {

    public Protocol wire(OAuthClient client) {
        return wire(
                client, client.provider().internal(), http, client.provider().id());
    }

    /** All customers have one name in metrics, since each further one would add series without end. */
    public Protocol wireACustomers(OAuthClient client) {
        return wire(client, client.provider().internal().asACustomers(), http.forACustomer(), "(directory)");
    }

    private Protocol wire(OAuthClient client, ProviderRules provider, ProviderHttp connection, String observedAs) {
        Credentials credentials = client.internal();
        Decryption decryption = credentials.decryption();
        String clientId = client.clientId();
        String identity = ClientIdentity.of(provider, clientId);
        ObservedWork observed = new ObservedWork(observedAs, observers);
        ProviderHttp calls = connection.forProvider(
                provider.requests().userAgent(), provider.assurance().clientCertificate(), observed);
        Discovery discovery = new Discovery(provider, calls.hosts(), calls, clock);
        ClientAuthentication authentication =
                new ClientAuthentication(clientId, credentials, provider, discovery, clock);

        CachedKeySets keySets = new CachedKeySets(provider, jwksCache, keys.sealer("jwks"));
        ProviderKeys signingKeys = new ProviderKeys(provider, discovery, calls, keySets, clock);
        boolean unsigned = unsafe.contains(UnsafeSwitch.SKIP_ID_TOKEN_SIGNATURE);
        SignatureCheck signatures = new SignatureCheck(provider, discovery, signingKeys, credentials::secret, unsigned);
        IssuerAudienceCheck parties = new IssuerAudienceCheck(clientId, provider, discovery);
        TimeCheck times = new TimeCheck(provider, clock);
        SignedReplies signedReplies = new SignedReplies(signatures, parties);

        boolean anyBrowser = unsafe.contains(UnsafeSwitch.SKIP_BROWSER_TOKEN);
        StateSeal stateSeal = new StateSeal(
                keys.sealer("state"),
                state.within(provider.requests().maxStateLength()),
                StateSeal.bindingOf(identity, client),
                clock,
                anyBrowser);
        PendingLoginStore pendingLogins = new PendingLoginStore(state, keys.sealer("pending-login"), retries);

        DpopPosts posts = new DpopPosts(calls, new DpopNonces());
        ResourceCalls resources = new ResourceCalls(calls, new DpopNonces());
        TokenEndpoint tokenEndpoint = new TokenEndpoint(provider, authentication, posts, clock);
        UserinfoReader userinfoReader = new UserinfoReader(provider, decryption, signedReplies, times);
        UserinfoEndpoint userinfo = new UserinfoEndpoint(provider, discovery, resources, userinfoReader);
        AllowCheck allowCheck = new AllowCheck(provider, provider.allow());
        PersonReader people =
                new PersonReader(provider, userinfo, new AccessTokenRoles(clientId, provider, signatures, parties));
        Admission admission = new Admission(provider.claims(), allowCheck, userMappers);
        TokenVerifier verifier = new TokenVerifier(
                decryption,
                new TokenReplyCheck(provider, client.scopes()),
                new IdTokenCheck(provider, signatures, parties, times, new NonceCheck(provider)),
                people,
                admission);

        LoginStart start = new LoginStart(
                provider,
                hosts,
                discovery,
                stateSeal,
                pendingLogins,
                new AuthorizationRequest(client, provider.requests(), provider.assurance()),
                new RequestObjects(clientId, credentials, provider, discovery, clock),
                new PushedRequests(clientId, provider, discovery, authentication, calls.apart(PushedRequests.AT_ONCE)),
                auditor,
                Purpose.LOGIN);
        LoginFinish finish = new LoginFinish(
                new Jarm(provider, decryption, signedReplies, times),
                stateSeal,
                new CallbackIssuerCheck(provider, discovery),
                pendingLogins,
                new CodeExchange(provider.tokens().dialect(), tokenEndpoint),
                verifier,
                () -> new CallbackReport(provider.id(), Purpose.LOGIN, auditor, observed),
                clock);
        BrowserCallbacks callbacks = new BrowserCallbacks(
                finish,
                stateSeal,
                pendingLogins,
                new Receipts(state.store(), keys.sealer("receipt"), clock),
                calls.apart(BrowserCallbacks.WAITING_AT_ONCE));

        // A connected account is no person of the app's, so no mapper sees it, and no rule that is for logins.
        AllowCheck forAccounts = new AllowCheck(provider, provider.login() ? AllowRules.NONE : provider.allow());
        StateSeal connectSeal = stateSeal.forConnecting();
        LoginFinish connectFinish = finish.forConnecting(
                connectSeal,
                verifier.admittingBy(new Admission(provider.claims(), forAccounts, List.of())),
                () -> new CallbackReport(provider.id(), Purpose.CONNECT, auditor, observed));
        return new Protocol(
                client,
                provider,
                identity,
                discovery,
                start,
                finish,
                callbacks,
                start.forConnecting(connectSeal),
                callbacks.forConnecting(connectSeal, connectFinish),
                new RefreshExchange(provider, tokenEndpoint, verifier, observed),
                new ApiGrants(provider, tokenEndpoint, observed),
                allowCheck,
                userinfo,
                resources,
                new ProviderTerritory(provider, discovery),
                new IntrospectionEndpoint(provider, discovery, authentication, calls),
                new RevocationEndpoint(provider, discovery, authentication, posts),
                new BearerCheck(
                        client,
                        provider,
                        new BearerClaims(
                                provider,
                                discovery,
                                signatures,
                                parties,
                                authentication,
                                calls.apart(BearerClaims.INTROSPECTIONS_AT_ONCE)),
                        times,
                        people,
                        admission,
                        clock),
                new LogoutPage(clientId, provider, discovery),
                new LogoutOrders(provider, discovery, decryption, signatures, parties, times));
    }
}
