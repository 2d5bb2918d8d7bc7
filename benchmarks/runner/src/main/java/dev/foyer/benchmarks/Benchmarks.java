package dev.foyer.benchmarks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Runs the suites that the arguments name, or all of them. A wrong answer from any app ends the run. */
public final class Benchmarks {

    private Benchmarks() {}

    private interface Suite {
        void run(Provider provider) throws Exception;
    }

    public static void main(String[] args) throws Exception {
        // Without these, each call to the provider would wait for an acknowledgement or open a connection.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        System.setProperty("http.maxConnections", "64");
        Runtime.getRuntime()
                .addShutdownHook(
                        new Thread(() -> ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly)));

        Map<String, Suite> suites = new LinkedHashMap<>();
        suites.put("memory", RequestSuite::runInMemory);
        suites.put("map-lookup", RequestSuite::runMapLookup);
        suites.put("redis", provider -> RequestSuite.runOnAStore(provider, Store.REDIS));
        suites.put("jdbc", provider -> RequestSuite.runOnAStore(provider, Store.JDBC));
        suites.put("cache-misses", RequestSuite::runCacheMisses);
        suites.put("api", RequestSuite::runApiCalls);
        suites.put("bearer", CallerSuite::runBearer);
        suites.put("directory", CallerSuite::runDirectory);
        suites.put("logins", LoginSuite::run);
        suites.put("scale-memory", provider -> ScaleSuite.run(provider, Store.MEMORY));
        suites.put("scale-redis", provider -> ScaleSuite.run(provider, Store.REDIS));
        suites.put("scale-jdbc", provider -> ScaleSuite.run(provider, Store.JDBC));
        suites.put("start-up", StartUpSuite::run);

        List<String> chosen = args.length == 0 ? List.copyOf(suites.keySet()) : List.of(args);
        if (!suites.keySet().containsAll(chosen)) {
            System.err.println("The suites are " + suites.keySet() + ".");
            System.exit(2);
        }
        System.out.printf(
                "Java %s, %d cores. %s%n",
                Runtime.version(), Runtime.getRuntime().availableProcessors(), Rounds.describe());
        for (String name : chosen) {
            System.out.printf("%n%s%n", name);
            StolenTime start = StolenTime.soFar();
            try (Provider provider = new Provider()) {
                Objects.requireNonNull(suites.get(name)).run(provider);
            }
            StolenTime.soFar().printShareSince(start);
        }
    }
}
