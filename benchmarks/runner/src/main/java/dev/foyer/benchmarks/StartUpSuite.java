package dev.foyer.benchmarks;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The time from launching the JVM to the first answer for the page, with sessions in memory. */
final class StartUpSuite {

    private StartUpSuite() {}

    static void run(Provider provider) throws IOException, InterruptedException {
        Map<String, List<Double>> millis = new LinkedHashMap<>();
        for (int round = 0; round < Rounds.COUNT; round++) {
            for (String module : List.of(App.BARE, App.FOYER, App.SECURITY)) {
                millis.computeIfAbsent(module, first -> new ArrayList<>()).add(millisToFirstAnswer(module, provider));
            }
        }
        double bare = new Figures(Objects.requireNonNull(millis.get(App.BARE))).median();
        millis.forEach((module, values) -> new Figures(values).print("Start-up in ms, " + module, 0));
        millis.remove(App.BARE);
        millis.forEach((module, values) ->
                Figures.print("Added to bare in ms, " + module, "%,.0f", new Figures(values).median() - bare));
    }

    /** A page load, so that Foyer's discovery counts too: it waits for the first login, and Spring Security's does not. */
    private static double millisToFirstAnswer(String module, Provider provider)
            throws IOException, InterruptedException {
        long start = System.nanoTime();
        try (App app = new App(module, Store.MEMORY, provider)) {
            HttpURLConnection connection =
                    (HttpURLConnection) app.page().toURL().openConnection();
            connection.setInstanceFollowRedirects(false);
            connection.setRequestProperty("Accept", "text/html,*/*;q=0.8");
            connection.getInputStream().close();
            return (System.nanoTime() - start) / 1e6;
        }
    }
}
