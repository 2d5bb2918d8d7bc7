package dev.foyer.core.http.internal;

import dev.foyer.core.HostPolicy;
import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.concurrent.ThreadShare;
import dev.foyer.core.internal.concurrent.Threads;
import dev.foyer.core.internal.observe.ObservedWork;
import dev.foyer.core.internal.observe.Operation;
import dev.foyer.core.internal.text.Text;
import dev.foyer.core.internal.text.Urls;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Sends requests to providers: only to allowed hosts, without redirects, and bounded in time and size. */
public record ProviderHttp(
        PooledClient connection,
        HttpRules rules,
        HostCheck hosts,
        Clock clock,
        ObservedWork observers,
        Throttle throttle) {
    private static final int CALLS_AT_ONCE = 32;
    private static final int MAX_FROM_A_CUSTOMER = 64 * 1024;

    /**
     * Exchanges run beside their callers, who can then give up at any point. The JDK's own time-out covers neither the
     * name lookup nor the body, and its {@code sendAsync} starts a thread for every reply on a machine of two cores.
     * Each provider's {@link Throttle} bounds their number.
     */
    private static final ExecutorService EXCHANGES = Executors.newCachedThreadPool(Threads.daemons("foyer-http"));

    public ProviderHttp(PooledClient client, HttpRules rules, HostPolicy hosts, Clock clock) {
        this(
                client,
                rules,
                HostCheck.of(hosts),
                clock,
                ObservedWork.NONE,
                new Throttle(CALLS_AT_ONCE, rules.timeout(), new ThreadShare(), false));
    }

    public static OAuthException outage(Reply reply) {
        return ErrorCode.PROVIDER_UNAVAILABLE.exception(Urls.describe(reply.url()) + " " + reply.describe()
                + ". The provider is down or overloaded; try again later.");
    }

    /** The same rules with a {@link Throttle} of their own, for a provider that may want a User-Agent or a certificate. */
    public ProviderHttp forProvider(
            @Nullable String userAgent, @Nullable Tls clientCertificate, ObservedWork observers) {
        return new ProviderHttp(
                connection.presenting(clientCertificate),
                userAgent == null ? rules : rules.withUserAgent(userAgent),
                hosts,
                clock,
                observers,
                throttle.another(CALLS_AT_ONCE));
    }

    /** For a provider that is not trusted with the app's network, memory or threads. */
    public ProviderHttp forACustomer() {
        return new ProviderHttp(
                connection,
                rules,
                new HostCheck(hosts.policy(), true),
                clock,
                observers,
                new Throttle(CALLS_AT_ONCE, rules.timeout(), throttle.share(), true));
    }

    /** The same again with a narrower {@link Throttle}, for calls that must not crowd out the others. */
    public ProviderHttp apart(int callsAtOnce) {
        return new ProviderHttp(connection, rules, hosts, clock, observers, throttle.another(callsAtOnce));
    }

    public ThreadShare threadShare() {
        return throttle.share();
    }

    /** For one call that another library makes. */
    public HttpClient clientFor(URI url) {
        HttpClient client = connection.borrow(url);
        connection.giveBack(client, url);
        return client;
    }

    public void checkHost(URI url) {
        hosts.require(url);
    }

    /** A request with Foyer's defaults, for a URL that passes the host policy. */
    public HttpRequest.Builder request(URI url) {
        checkHost(url);
        return HttpRequest.newBuilder(url).timeout(rules.timeout()).header("User-Agent", rules.userAgent());
    }

    /** Reads a public JSON resource, as {@link #read} does. */
    public Reply get(Operation call, URI url) {
        return read(() -> send(call, jsonRequest(url, Map.of()).build(), List.of()));
    }

    /** Reads with retries. A reply that still says "not now" after them is an exception. */
    public Reply read(Supplier<Reply> attempt) {
        Reply reply = withRetries(attempt);
        if (reply.isOutage()) {
            throw outage(reply);
        }
        return reply;
    }

    public HttpRequest formPost(URI url, Map<String, String> headers, Map<String, ?> form) {
        return jsonRequest(url, headers)
                .setHeader("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(Urls.encodeForm(form)))
                .build();
    }

    /** Counts work that waits for another thread's call to this provider like a call of its own. */
    public <T> T waitingFor(Supplier<T> sharedCall) {
        return throttle.run(sharedCall);
    }

    /** Sends the request once. */
    public Reply send(Operation call, HttpRequest request, Collection<String> secrets) {
        return throttle.run(() -> {
            boolean answered = false;
            try {
                Reply reply = observedExchange(call, request, secrets);
                answered = !isProvidersOutage(call, reply);
                return reply;
            } finally {
                if (answered) {
                    throttle.answered();
                } else {
                    throttle.failed();
                }
            }
        });
    }

    private Reply observedExchange(Operation call, HttpRequest request, Collection<String> secrets) {
        return observers.observe(call, report -> {
            Reply reply = exchange(request, secrets);
            if (!reply.isSuccess()) {
                report.failed(isProvidersOutage(call, reply) ? ErrorCode.PROVIDER_UNAVAILABLE : refusalOf(call));
            }
            return reply;
        });
    }

    /** A rate limit on one person's token says nothing about the provider, and is no reason to slow everyone down. */
    private static boolean isProvidersOutage(Operation call, Reply reply) {
        return reply.isOutage() && !(call == Operation.USERINFO && reply.status() == 429);
    }

    private static ErrorCode refusalOf(Operation call) {
        return switch (call) {
            case DISCOVERY -> ErrorCode.DISCOVERY_FAILED;
            case JWKS -> ErrorCode.JWKS_FAILED;
            case PAR -> ErrorCode.PAR_REFUSED;
            case USERINFO -> ErrorCode.USERINFO_FAILED;
            case INTROSPECTION -> ErrorCode.INTROSPECTION_FAILED;
            case REVOCATION -> ErrorCode.REVOCATION_FAILED;
            default -> ErrorCode.TOKEN_ERROR;
        };
    }

    private Reply exchange(HttpRequest request, Collection<String> secrets) {
        LimitedBody body = new LimitedBody();
        HttpClient client = connection.borrow(request.uri());
        Future<HttpResponse<byte[]>> exchange = EXCHANGES.submit(() -> {
            if (!hosts.allowsPrivate(request.uri())) {
                PublicAddresses.check(request.uri());
            }
            return client.send(request, head -> body);
        });
        try {
            HttpResponse<byte[]> response = exchange.get(rules.timeout().toMillis(), TimeUnit.MILLISECONDS);
            connection.giveBack(client, request.uri());
            byte[] content = LimitedBody.unpacked(response);
            if (throttle.isACustomers() && content.length > MAX_FROM_A_CUSTOMER) {
                throw ErrorCode.REPLY_TOO_LARGE.exception(
                        Urls.describe(request.uri())
                                + " sent more than the 64 KB that a directory's provider may. Have it send fewer claims or keys.");
            }
            return new Reply(response, content, rules.exposeErrorBody(), secrets);
        } catch (LimitedBody.TooLargeException e) {
            throw tooLarge(request.uri());
        } catch (IOException e) {
            throw failure(request.uri(), e);
        } catch (TimeoutException e) {
            throw timeout(request.uri());
        } catch (ExecutionException e) {
            throw body.wasTooLarge()
                    ? tooLarge(request.uri())
                    : failure(request.uri(), Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            throw interrupted();
        } finally {
            exchange.cancel(true);
        }
    }

    /** Only for reads: a grant may have been spent by an attempt that seemed to fail. */
    public Reply withRetries(Supplier<Reply> read) {
        return throttle.run(() -> retry(read));
    }

    private Reply retry(Supplier<Reply> read) {
        for (int attempt = 1; attempt < rules.attempts(); attempt++) {
            Duration pause = rules.backoff().pause(attempt - 1);
            try {
                Reply reply = read.get();
                if (!reply.isOutage()) {
                    return reply;
                }
                pause = Objects.requireNonNullElse(reply.retryAfter(clock.instant()), pause);
                if (pause.compareTo(HttpRules.MAX_RETRY_AFTER) > 0) {
                    return reply;
                }
            } catch (OAuthException e) {
                // A time-out is final: the person has waited as long as the settings allow.
                if (!ErrorCode.PROVIDER_UNREACHABLE.is(e.error())) {
                    throw e;
                }
            }
            sleep(pause);
        }
        return read.get();
    }

    public HttpRequest.Builder jsonRequest(URI url, Map<String, String> headers) {
        HttpRequest.Builder request = request(url).header("Accept", "application/json");
        headers.forEach(request::setHeader);
        return request;
    }

    private OAuthException failure(URI url, Throwable cause) {
        if (cause instanceof OAuthException refusal) {
            return refusal;
        }
        if (cause instanceof HttpTimeoutException) {
            return timeout(url);
        }
        // Other messages can quote what the provider sent.
        String reason = cause instanceof SSLException
                ? Text.oneLine(cause.toString())
                : cause.getClass().getSimpleName();
        return ErrorCode.PROVIDER_UNREACHABLE.exception(Urls.describe(url) + " could not be reached (" + reason
                + "). Check the address, and that the provider is up and its certificate trusted.");
    }

    private OAuthException timeout(URI url) {
        return ErrorCode.PROVIDER_TIMEOUT.exception(Urls.describe(url) + " did not answer in full within "
                + rules.timeout().toMillis() + " ms. If the provider is merely slow, raise foyer.http.timeout.");
    }

    private static OAuthException tooLarge(URI url) {
        return ErrorCode.REPLY_TOO_LARGE.exception(
                Urls.describe(url) + " sent more than the limit of 1 MiB. Check that this is the right URL.");
    }

    private static void sleep(Duration pause) {
        try {
            Thread.sleep(Math.max(0, pause.toMillis()));
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    private static OAuthException interrupted() {
        Thread.currentThread().interrupt();
        return ErrorCode.PROVIDER_TIMEOUT.exception("The thread was interrupted while it waited for the provider.");
    }
}
