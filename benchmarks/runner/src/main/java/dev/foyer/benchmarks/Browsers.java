package dev.foyer.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpCookie;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Browsers, each of which goes from the guarded page through the provider and back, once. */
final class Browsers {

    static final int AT_ONCE = 16;
    private static final int MAX_STEPS = 8;

    private Browsers() {}

    /** Adds this many sessions to those that wrk uses. */
    static void signIn(App app, int count) throws IOException, InterruptedException, ExecutionException {
        AtomicInteger left = new AtomicInteger(count);
        app.addCookies(signInWhile(app, AT_ONCE, () -> left.getAndDecrement() > 0));
    }

    static double loginsPerSecond(App app, int atOnce, int seconds) throws InterruptedException, ExecutionException {
        long start = System.nanoTime();
        int logins = signInWhile(app, atOnce, () -> System.nanoTime() - start < seconds * 1e9)
                .size();
        return logins * 1e9 / (System.nanoTime() - start);
    }

    private static List<String> signInWhile(App app, int atOnce, BooleanSupplier goOn)
            throws InterruptedException, ExecutionException {
        Queue<String> cookies = new ConcurrentLinkedQueue<>();
        Callable<Boolean> browser = () -> {
            while (goOn.getAsBoolean()) {
                cookies.add(signIn(app.page()));
            }
            return true;
        };
        ExecutorService threads = Executors.newFixedThreadPool(atOnce);
        try {
            for (Future<Boolean> done : threads.invokeAll(Collections.nCopies(atOnce, browser))) {
                done.get();
            }
        } finally {
            threads.shutdownNow();
        }
        return List.copyOf(cookies);
    }

    /** Returns the Cookie header that the browser sends from then on. */
    private static String signIn(URI page) throws IOException {
        Map<String, HttpCookie> jar = new LinkedHashMap<>();
        URI url = page;
        for (int step = 0; step < MAX_STEPS; step++) {
            HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection();
            connection.setInstanceFollowRedirects(false);
            connection.setRequestProperty("Accept", "text/html,*/*;q=0.8");
            if (url.getPort() == page.getPort() && !jar.isEmpty()) {
                connection.setRequestProperty("Cookie", header(jar.values().stream()));
            }
            String body;
            try (InputStream in = connection.getInputStream()) {
                body = new String(in.readAllBytes(), UTF_8);
            }
            connection.getHeaderFields().getOrDefault("Set-Cookie", List.of()).stream()
                    .flatMap(header -> HttpCookie.parse(header).stream())
                    .forEach(cookie -> jar.put(cookie.getName(), cookie));
            if (connection.getResponseCode() == 200 && body.contains("\"name\":\"Person ")) {
                // Without the cookie of the login itself, which a browser drops after a few minutes.
                return header(jar.values().stream().filter(cookie -> cookie.getMaxAge() < 0));
            }
            url = url.resolve(Objects.requireNonNull(connection.getHeaderField("Location"), body));
        }
        throw new IllegalStateException("A login does not end");
    }

    private static String header(Stream<HttpCookie> cookies) {
        return cookies.map(cookie -> cookie.getName() + "=" + cookie.getValue()).collect(Collectors.joining("; "));
    }
}
