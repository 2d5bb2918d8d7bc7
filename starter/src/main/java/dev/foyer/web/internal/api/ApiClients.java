package dev.foyer.web.internal.api;

import dev.foyer.core.bridge.internal.ApiBridge;
import dev.foyer.core.bridge.internal.ApiCall;
import dev.foyer.core.internal.text.Urls;
import java.net.URI;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.client.RestClient;

/** Makes the clients that send a token. */
public final class ApiClients {
    private final Supplier<ApiBridge> apis;
    private final Supplier<RestClient> base;

    /**
     * The app's builder gives converters, interceptors and observation. The engine is not asked for before the first request,
     * since a bean that it needs may make a client in its constructor.
     */
    public ApiClients(Supplier<ApiBridge> apis, Supplier<RestClient.Builder> appBuilder) {
        this.apis = apis;
        this.base = SingletonSupplier.of(() -> appBuilder
                .get()
                .clone()
                .requestFactory(ApiClients::notConnected)
                .build());
    }

    /** The app's request factory is not used: it may follow a redirect by itself, token and all. */
    public static ClientHttpRequestFactory connectingWith(TokenSource source) {
        return (url, method) -> new TokenRequest(source, null, url, method);
    }

    public RestClient with(TokenSource source, @Nullable URI baseUrl) {
        RestClient.Builder client = base.get().mutate().requestFactory(connectingWith(source));
        return TokenKeepingProxy.around(
                (baseUrl == null ? client : client.baseUrl(baseUrl.toString())).build(), source);
    }

    /** The client behind {@code OAuthSession.restClient()}, for any URL that is not another provider's. */
    public RestClient ofThePerson(Supplier<Caller> callers) {
        return with(new AnyApi(apis, callers), null);
    }

    /** Stands in, so that the builder makes no HTTP client of its own. */
    private static ClientHttpRequest notConnected(URI url, HttpMethod method) {
        throw new IllegalStateException("Only a client with a token connects");
    }

    private record AnyApi(Supplier<ApiBridge> apis, Supplier<Caller> callers) implements TokenSource {
        @Override
        public ApiCall call(@Nullable String rejected) {
            return apis.get()
                    .ofThePerson(
                            rejected == null
                                    ? callers.get().withCurrentToken()
                                    : callers.get().afterRejection(rejected));
        }

        @Override
        public void checkStart(ApiCall call, URI url) {
            apis.get().checkDestination(call.providerId(), url);
        }

        @Override
        public boolean follows(ApiCall call, URI first, URI target) {
            boolean sameOrigin = Urls.origin(target).equals(Urls.origin(first));
            if (sameOrigin) {
                checkStart(call, target);
            }
            return sameOrigin;
        }

        @Override
        public Duration timeout() {
            return apis.get().usualTimeout();
        }
    }
}
