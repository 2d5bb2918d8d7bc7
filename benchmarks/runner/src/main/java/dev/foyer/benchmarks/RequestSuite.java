package dev.foyer.benchmarks;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Signed-in requests for 1,000 different sessions, on all three apps. */
final class RequestSuite {

    private static final int SESSIONS = 1000;
    private static final int SELDOM_SEEN_SESSIONS = 50_000;
    private static final String CACHE = "--foyer.store.cache=1s";

    private RequestSuite() {}

    static void runInMemory(Provider provider) throws Exception {
        compare(provider, Store.MEMORY, "Foyer reading the token", "--spring.profiles.active=token");
    }

    static void runOnAStore(Provider provider, Store store) throws Exception {
        compare(provider, store, "Foyer with the cache", CACHE);
    }

    /** The three apps, and Foyer once more with a further setting. */
    private static void compare(Provider provider, Store store, String variantName, String setting) throws Exception {
        try (App bare = new App(App.BARE, store, provider);
                App foyer = new App(App.FOYER, store, provider);
                App variant = new App(App.FOYER, store, provider, setting);
                App security = new App(App.SECURITY, store, provider)) {
            inventSessions(bare, store);
            Map<String, App> signedIn = new LinkedHashMap<>();
            signedIn.put("Foyer", foyer);
            signedIn.put(variantName, variant);
            signedIn.put("Spring Security", security);
            for (App app : signedIn.values()) {
                Browsers.signIn(app, SESSIONS);
            }
            Rounds<Wrk> rounds = new Rounds<>(List.of(bare, foyer, variant, security), Wrk.CONNECTIONS, Wrk::run);

            rounds.of(bare, Wrk::perSecond).print("Requests a second, bare", 0);
            rounds.of(bare, Wrk::p99Millis).print("  99th percentile in ms", 1);
            for (Map.Entry<String, App> each : signedIn.entrySet()) {
                App app = each.getValue();
                Figures rates = rounds.of(app, Wrk::perSecond);
                rates.print("Requests a second, " + each.getKey(), 0);
                rounds.of(app, Wrk::p99Millis).print("  99th percentile in ms", 1);
                rates.over(rounds.of(bare, Wrk::perSecond)).print("  Over bare", 2);
                if (!app.equals(security)) {
                    rates.over(rounds.of(security, Wrk::perSecond)).print("  Over Spring Security", 2);
                }
                if (store == Store.REDIS) {
                    printCommands(app, 3);
                    long bytes = app.storedBytes();
                    Browsers.signIn(app, SESSIONS);
                    Figures.print("  Redis bytes a session", "%,d", (app.storedBytes() - bytes) / SESSIONS);
                }
            }
        }
    }

    /** What the cache costs where it saves nothing: so many sessions take turns that none returns within its time. */
    static void runCacheMisses(Provider provider) throws Exception {
        try (App plain = new App(App.FOYER, Store.REDIS, provider);
                App cached = new App(App.FOYER, Store.REDIS, provider, CACHE)) {
            Browsers.signIn(plain, SELDOM_SEEN_SESSIONS);
            Browsers.signIn(cached, SELDOM_SEEN_SESSIONS);
            Rounds<Wrk> rounds = new Rounds<>(List.of(plain, cached), Wrk.CONNECTIONS, (app, clients, seconds) -> {
                // Each round begins with the same sessions, whose copies must be gone by then.
                Thread.sleep(1000);
                return Wrk.run(app, clients, seconds);
            });
            rounds.of(cached, Wrk::perSecond).print("Requests a second, Foyer with the cache", 0);
            rounds.of(cached, Wrk::perSecond)
                    .over(rounds.of(plain, Wrk::perSecond))
                    .print("  Over Foyer without it", 2);
            Thread.sleep(1000);
            printCommands(cached, 5);
        }
    }

    /** What is left of the bare app's speed once it does the least that any login must, and once it takes a little longer. */
    static void runMapLookup(Provider provider) throws Exception {
        String lookUp = "--spring.profiles.active=map-lookup";
        try (App bare = new App(App.BARE, Store.MEMORY, provider);
                App lookup = new App(App.BARE, Store.MEMORY, provider, lookUp);
                App busy = new App(App.BARE, Store.MEMORY, provider, lookUp, "--busy-nanos=3000")) {
            for (App app : List.of(bare, lookup, busy)) {
                inventSessions(app, Store.MEMORY);
            }
            Rounds<Wrk> rounds = new Rounds<>(List.of(bare, lookup, busy), Wrk.CONNECTIONS, Wrk::run);
            Figures bares = rounds.of(bare, Wrk::perSecond);
            bares.print("Requests a second, bare", 0);
            rounds.of(lookup, Wrk::perSecond).over(bares).print("Map lookup over bare", 2);
            rounds.of(busy, Wrk::perSecond).over(bares).print("The same and 3 microseconds of a busy loop", 2);
        }
    }

    /** A handler that calls an API with the app's kept token, against one that sends a fixed header. */
    static void runApiCalls(Provider provider) throws Exception {
        String[] settings = {
            "--foyer.public-paths=/me",
            "--foyer.apis.people.token=app",
            "--foyer.apis.people.base-url=" + provider.issuer(),
            "--spring.profiles.active=api"
        };
        try (App kept = new App(App.FOYER, Store.MEMORY, provider, settings);
                App fixed = new App(
                        App.FOYER,
                        Store.MEMORY,
                        provider,
                        settings[0],
                        settings[1],
                        settings[2],
                        settings[3] + ",fixed-header")) {
            inventSessions(kept, Store.MEMORY);
            inventSessions(fixed, Store.MEMORY);

            Rounds<Wrk> rounds = new Rounds<>(List.of(kept, fixed), Wrk.CONNECTIONS, Wrk::run);
            rounds.of(fixed, Wrk::perSecond).print("Calls a second, fixed header", 0);
            rounds.of(kept, Wrk::perSecond)
                    .over(rounds.of(fixed, Wrk::perSecond))
                    .print("Kept token over fixed header", 2);
        }
    }

    /** The bare app is sent cookies of the same size, and with a store reads a short value by them. */
    private static void inventSessions(App bare, Store store) throws IOException {
        List<String> ids =
                IntStream.range(0, SESSIONS).mapToObj("%046d"::formatted).toList();
        if (store == Store.REDIS) {
            ids.forEach(id -> bare.redis().set(id, "Person 00000000"));
        }
        if (store == Store.JDBC) {
            bare.database().sql("CREATE TABLE person (id VARCHAR(64) PRIMARY KEY, name VARCHAR(64))");
            bare.database()
                    .sql(ids.stream()
                            .map(id -> "('" + id + "', 'Person 00000000')")
                            .collect(Collectors.joining(", ", "INSERT INTO person VALUES ", "")));
        }
        bare.addCookies(ids.stream().map(id -> "id=" + id).toList());
    }

    private static void printCommands(App app, int seconds) throws IOException {
        long commands = app.redis().info("total_commands_processed");
        long requests = Wrk.run(app, Wrk.CONNECTIONS, seconds).requests();
        double perRequest = (double) (app.redis().info("total_commands_processed") - commands) / requests;
        Figures.print("  Redis commands a request", "%.2f", perRequest);
    }
}
