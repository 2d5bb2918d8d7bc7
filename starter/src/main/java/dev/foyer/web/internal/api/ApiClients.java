package dev.foyer.web.internal.api;

import dev.foyer.core.internal.http.ProviderHttp;
import java.util.function.Supplier;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.client.RestClient;

/** Makes the clients behind {@code OAuthSession.restClient()}. */
public final class ApiClients {

    private final Supplier<ProviderHttp> http;
    private final Supplier<RestClient> base;

    /**
     * The app's builder gives converters, interceptors and observation. The engine's {@code http} is not asked for
     * before the first request, since a bean that the engine needs may make a client in its constructor.
     */
    public ApiClients(Supplier<ProviderHttp> http, Supplier<RestClient.Builder> appBuilder) {
        this.http = http;
        Supplier<ClientHttpRequestFactory> factory = SingletonSupplier.of(() -> requestFactory(http.get()));
        // The app's request factory is not used: it may follow a redirect by itself, token and all.
        this.base = SingletonSupplier.of(() -> appBuilder
                .get()
                .clone()
                .requestFactory((url, method) -> factory.get().createRequest(url, method))
                .build());
    }

    /** A client that asks for the token anew at each request. */
    public RestClient withToken(Supplier<String> accessToken) {
        return base.get()
                .mutate()
                .requestInterceptor((request, body, execution) ->
                        new BearerInterceptor(http.get(), accessToken).intercept(request, body, execution))
                .build();
    }

    private static ClientHttpRequestFactory requestFactory(ProviderHttp http) {
        JdkClientHttpRequestFactory factory = new JdkClientHttpRequestFactory(http.client());
        factory.setReadTimeout(http.rules().timeout());
        return factory;
    }
}
