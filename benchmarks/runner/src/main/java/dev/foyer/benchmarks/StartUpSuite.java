package dev.foyer.benchmarks;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** The time from launching the JVM, and the heap that is in use afterwards, with sessions in memory. */
final class StartUpSuite {

    private static final int STARTS = 15;

    private StartUpSuite() {}

    /** The first page counts too, since Foyer leaves discovery to the first login and Spring Security does not. */
    private record Start(double millisToListen, double millisToFirstPage, double kilobytes) {}

    static void run(Provider provider) throws IOException, InterruptedException {
        Map<String, List<Start>> starts = new TreeMap<>();
        List<String> modules = new ArrayList<>(List.of(App.BARE, App.FOYER, App.SECURITY));
        if (App.hasBaseline()) {
            modules.add(App.BASELINE);
        }
        for (int round = 0; round < STARTS; round++) {
            // In a fixed order, each app would always start in the wake of the same other.
            Collections.shuffle(modules);
            for (String module : modules) {
                starts.computeIfAbsent(module, first -> new ArrayList<>()).add(start(module, provider));
            }
        }
        print("Ms until it listens, ", starts, Start::millisToListen);
        print("Ms until its first answer, ", starts, Start::millisToFirstPage);
        print("KB of heap after that answer, ", starts, Start::kilobytes);
    }

    private static Start start(String module, Provider provider) throws IOException, InterruptedException {
        long launch = System.nanoTime();
        try (App app = new App(module, Store.MEMORY, provider)) {
            long listening = System.nanoTime();
            HttpURLConnection connection =
                    (HttpURLConnection) app.page().toURL().openConnection();
            connection.setInstanceFollowRedirects(false);
            connection.setRequestProperty("Accept", "text/html,*/*;q=0.8");
            connection.getInputStream().close();
            return new Start((listening - launch) / 1e6, (System.nanoTime() - launch) / 1e6, app.storedBytes() / 1e3);
        }
    }

    private static void print(String label, Map<String, List<Start>> starts, Function<Start, Double> measure) {
        starts.forEach((module, all) -> new Figures(all.stream().map(measure).toList()).print(label + module, 0));
    }
}
