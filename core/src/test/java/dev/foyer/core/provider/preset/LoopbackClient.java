package dev.foyer.core.provider.preset;

import java.io.IOException;
import java.net.Authenticator;
import java.net.CookieHandler;
import java.net.ProxySelector;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;

/** Sends every request to one loopback server, with the host that it was meant for as the start of its path. */
final class LoopbackClient extends HttpClient {
    private static final HttpClient DIRECT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final List<String> calls = new CopyOnWriteArrayList<>();
    private final String origin;

    LoopbackClient(String origin) {
        this.origin = origin;
    }

    static String pathOf(URI url) {
        return "/" + url.getRawAuthority() + url.getRawPath();
    }

    /** The method and original URL of each request so far. */
    List<String> calls() {
        return List.copyOf(calls);
    }

    private HttpRequest diverted(HttpRequest request) {
        URI url = request.uri();
        calls.add(request.method() + " " + url);
        return HttpRequest.newBuilder(request, (name, value) -> true)
                .uri(URI.create(origin + pathOf(url) + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery())))
                .build();
    }

    @Override
    public <T> HttpResponse<T> send(HttpRequest request, HttpResponse.BodyHandler<T> body)
            throws IOException, InterruptedException {
        return DIRECT.send(diverted(request), body);
    }

    @Override
    public <T> CompletableFuture<HttpResponse<T>> sendAsync(HttpRequest request, HttpResponse.BodyHandler<T> body) {
        return DIRECT.sendAsync(diverted(request), body);
    }

    @Override
    public <T> CompletableFuture<HttpResponse<T>> sendAsync(
            HttpRequest request, HttpResponse.BodyHandler<T> body, HttpResponse.PushPromiseHandler<T> pushes) {
        return DIRECT.sendAsync(diverted(request), body, pushes);
    }

    @Override
    public Optional<CookieHandler> cookieHandler() {
        return DIRECT.cookieHandler();
    }

    @Override
    public Optional<Duration> connectTimeout() {
        return DIRECT.connectTimeout();
    }

    @Override
    public Redirect followRedirects() {
        return DIRECT.followRedirects();
    }

    @Override
    public Optional<ProxySelector> proxy() {
        return DIRECT.proxy();
    }

    @Override
    public SSLContext sslContext() {
        return DIRECT.sslContext();
    }

    @Override
    public SSLParameters sslParameters() {
        return DIRECT.sslParameters();
    }

    @Override
    public Optional<Authenticator> authenticator() {
        return DIRECT.authenticator();
    }

    @Override
    public Version version() {
        return DIRECT.version();
    }

    @Override
    public Optional<Executor> executor() {
        return DIRECT.executor();
    }
}
