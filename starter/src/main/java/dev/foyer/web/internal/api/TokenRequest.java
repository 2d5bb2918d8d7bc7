package dev.foyer.web.internal.api;

import dev.foyer.core.bridge.internal.ApiCall;
import dev.foyer.core.internal.text.Urls;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.util.ArrayList;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.http.client.AbstractClientHttpRequest;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.client.JdkClientHttpRequestFactory;

/**
 * A request with a token. It is no interceptor, since Spring holds the whole body in memory for those. It follows a read's
 * redirects, without credentials once they lead where the token may not go.
 */
final class TokenRequest extends AbstractClientHttpRequest implements StreamingHttpOutputMessage {
    private static final int MAX_REDIRECTS = 5;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Set<String> HARMLESS_HEADERS = Set.of("accept", "accept-language", "range", "user-agent");

    private final TokenSource source;
    private final URI url;
    private final HttpMethod method;
    private final @Nullable ClientHttpRequestFactory appsFactory;
    private @Nullable Body body;

    /** With no factory of the app's, it connects by Foyer's settings. */
    TokenRequest(TokenSource source, @Nullable ClientHttpRequestFactory appsFactory, URI url, HttpMethod method) {
        this.appsFactory = appsFactory;
        this.source = source;
        this.url = url;
        this.method = method;
    }

    @Override
    public HttpMethod getMethod() {
        return method;
    }

    @Override
    public URI getURI() {
        return url;
    }

    @Override
    public void setBody(Body streamed) {
        this.body = streamed;
    }

    @Override
    protected OutputStream getBodyInternal(HttpHeaders headers) {
        if (body instanceof Buffer buffer) {
            return buffer;
        }
        Buffer buffer = new Buffer();
        body = buffer;
        return buffer;
    }

    @Override
    protected ClientHttpResponse executeInternal(HttpHeaders headers) throws IOException {
        ApiCall call = source.call(null);
        call.checkHost(url);
        source.checkStart(call, url);
        RepeatableBody content = body == null ? null : new RepeatableBody(body);
        TokenPresentation token = new TokenPresentation(source, call, () -> content == null || content.comesOutAgain());
        URI current = url;
        boolean atHome = true;
        for (int redirects = 0; ; redirects++) {
            URI next = current;
            ClientHttpResponse response = atHome
                    ? token.send(method, next, proof -> sendWithToken(call, next, proof, content))
                    : sendAbroad(call, next);
            URI target = redirects < MAX_REDIRECTS ? redirectTarget(current, response) : null;
            // Never down to plain HTTP, where the host policy allows the app's own machine.
            if (target == null || (Urls.isHttps(current) && !Urls.isHttps(target))) {
                return response;
            }
            response.close();
            call.checkHost(target);
            atHome = atHome && source.follows(call, url, target);
            current = target;
        }
    }

    private ClientHttpResponse sendWithToken(
            ApiCall call, URI target, Map<String, String> proof, @Nullable Body content) throws IOException {
        ClientHttpRequest request = connect(call, true, target, name -> true);
        request.getHeaders().setAll(proof);
        if (content != null && request instanceof StreamingHttpOutputMessage streaming) {
            streaming.setBody(content);
        } else if (content != null) {
            content.writeTo(request.getBody());
        }
        return request.execute();
    }

    private ClientHttpResponse sendAbroad(ApiCall call, URI target) throws IOException {
        return connect(call, false, target, name -> HARMLESS_HEADERS.contains(name.toLowerCase(Locale.ROOT)))
                .execute();
    }

    private ClientHttpRequest connect(ApiCall call, boolean withToken, URI target, Predicate<String> headerPasses)
            throws IOException {
        ClientHttpRequest request = (withToken && appsFactory != null
                        ? appsFactory
                        : ownFactory(call.client(target, withToken)))
                .createRequest(target, method);
        request.getHeaders().set(HttpHeaders.USER_AGENT, call.userAgent());
        getHeaders().forEach((name, values) -> {
            if (headerPasses.test(name)) {
                request.getHeaders().put(name, new ArrayList<>(values));
            }
        });
        return request;
    }

    private ClientHttpRequestFactory ownFactory(HttpClient client) {
        JdkClientHttpRequestFactory factory = new JdkClientHttpRequestFactory(client);
        factory.setReadTimeout(source.timeout());
        return factory;
    }

    private @Nullable URI redirectTarget(URI base, ClientHttpResponse response) throws IOException {
        boolean read = method.equals(HttpMethod.GET) || method.equals(HttpMethod.HEAD);
        String location = read && REDIRECTS.contains(response.getStatusCode().value())
                ? response.getHeaders().getFirst(HttpHeaders.LOCATION)
                : null;
        if (location == null) {
            return null;
        }
        try {
            // URI.resolve predates RFC 3986, and drops the last segment for a location that is only a query.
            return location.startsWith("?")
                    ? new URI(Urls.origin(base) + base.getRawPath() + location)
                    : base.resolve(new URI(location));
        } catch (URISyntaxException e) {
            return null;
        }
    }

    private static final class Buffer extends ByteArrayOutputStream implements Body {
        @Override
        public boolean repeatable() {
            return true;
        }
    }
}
