package dev.foyer.core.internal.http;

import dev.foyer.core.internal.SingleFlight;
import java.net.http.HttpClient;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one HTTP client, made on first use: loading the trust store would slow down every start. */
public final class LazyClient implements Supplier<HttpClient> {

    private final Supplier<HttpClient> factory;
    private final SingleFlight<HttpClient> creation = new SingleFlight<>();
    private volatile @Nullable HttpClient client;

    public LazyClient(Supplier<HttpClient> factory) {
        this.factory = factory;
    }

    @Override
    public HttpClient get() {
        HttpClient existing = client;
        return existing != null ? existing : creation.run(this::create);
    }

    private HttpClient create() {
        HttpClient created = Objects.requireNonNullElseGet(client, factory);
        client = created;
        return created;
    }
}
