package dev.foyer.web.internal.api;

import dev.foyer.core.flow.internal.AccessToken;
import dev.foyer.core.flow.internal.Protocols;
import dev.foyer.core.flow.internal.ResourceCalls;
import dev.foyer.core.internal.http.ProviderHttp;
import dev.foyer.core.token.OAuthToken;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.client.RestClient;

/** Makes the clients behind {@code OAuthSession.restClient()}. */
public final class ApiClients {

    private final Supplier<Protocols> protocols;
    private final Supplier<RestClient> base;
    private final Map<ProviderHttp, ClientHttpRequestFactory> connections = new ConcurrentHashMap<>();

    /**
     * The app's builder gives converters, interceptors and observation. The engine's {@code protocols} are not asked for
     * before the first request, since a bean that the engine needs may make a client in its constructor.
     */
    public ApiClients(Supplier<Protocols> protocols, Supplier<RestClient.Builder> appBuilder) {
        this.protocols = protocols;
        this.base = SingletonSupplier.of(() -> appBuilder
                .get()
                .clone()
                .requestFactory(ApiClients::notConnected)
                .build());
    }

    /** A client that asks for the token anew at each request. */
    public RestClient withToken(Supplier<OAuthToken> tokens) {
        return base.get()
                .mutate()
                // The app's request factory is not used: it may follow a redirect by itself, token and all.
                .requestFactory((url, method) ->
                        connection(resourcesOf(tokens.get()).http()).createRequest(url, method))
                .requestInterceptor((request, body, execution) -> {
                    OAuthToken token = tokens.get();
                    return new TokenInterceptor(
                                    resourcesOf(token),
                                    AccessToken.of(token),
                                    url -> checkDestination(token, url),
                                    this::withoutCertificate)
                            .intercept(request, body, execution);
                })
                .build();
    }

    private ResourceCalls resourcesOf(OAuthToken token) {
        return protocols.get().get(token.user().provider()).resources();
    }

    private void checkDestination(OAuthToken token, URI url) {
        protocols.get().destinations().check(token.user().provider(), url);
    }

    private ClientHttpRequest withoutCertificate(URI url, HttpMethod method) throws IOException {
        return connection(protocols.get().shared().http()).createRequest(url, method);
    }

    private ClientHttpRequestFactory connection(ProviderHttp http) {
        return connections.computeIfAbsent(http, ApiClients::connect);
    }

    private static ClientHttpRequestFactory connect(ProviderHttp http) {
        JdkClientHttpRequestFactory factory = new JdkClientHttpRequestFactory(http.client());
        factory.setReadTimeout(http.rules().timeout());
        return factory;
    }

    /** Stands in, so that the builder makes no HTTP client of its own. */
    private static ClientHttpRequest notConnected(URI url, HttpMethod method) {
        throw new IllegalStateException("Only a client with a token connects");
    }
}
