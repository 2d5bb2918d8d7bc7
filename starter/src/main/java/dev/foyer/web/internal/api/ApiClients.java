package dev.foyer.web.internal.api;

import dev.foyer.core.internal.http.ProviderHttp;
import java.util.function.Supplier;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.client.RestClient;

/** Makes the clients behind {@code OAuthSession.restClient()}. */
public final class ApiClients {

    private final ProviderHttp http;
    private final Supplier<RestClient> base;

    /** The app's builder gives converters, interceptors and observation, and is asked for only when first needed. */
    public ApiClients(ProviderHttp http, Supplier<RestClient.Builder> appBuilder) {
        this.http = http;
        // The app's request factory is not used: it may follow a redirect by itself, token and all.
        this.base = SingletonSupplier.of(
                () -> appBuilder.get().clone().requestFactory(requestFactory()).build());
    }

    /** A client that asks for the token anew at each request. */
    public RestClient withToken(Supplier<String> accessToken) {
        return base.get()
                .mutate()
                .requestInterceptor(new BearerInterceptor(http, accessToken))
                .build();
    }

    private ClientHttpRequestFactory requestFactory() {
        JdkClientHttpRequestFactory factory = new JdkClientHttpRequestFactory(http.client());
        factory.setReadTimeout(http.rules().timeout());
        return factory;
    }
}
