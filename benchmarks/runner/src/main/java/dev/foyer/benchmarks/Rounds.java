package dev.foyer.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Warms each contestant up, then lets them take turns. The environment can shorten this for a quick look. */
final class Rounds<T> {

    // Many short rounds, so that a busy neighbour on the host slows all contestants alike.
    private static final int COUNT = setting("ROUNDS", 21);
    private static final int WARM_UP_SECONDS = setting("WARM_UP_SECONDS", 60);
    private static final int ROUND_SECONDS = setting("ROUND_SECONDS", 2);

    private final Map<App, List<T>> results = new HashMap<>();

    interface Load<T> {
        T run(App app, int clients, int seconds) throws Exception;
    }

    Rounds(List<App> apps, int clients, Load<T> load) throws Exception {
        for (App app : apps) {
            // Gently at first: beside dozens of busy threads on few cores, the JIT compiler would need minutes.
            load.run(app, 2, WARM_UP_SECONDS * 2 / 3);
            load.run(app, clients, WARM_UP_SECONDS / 3);
        }
        List<App> order = new ArrayList<>(apps);
        for (int round = 0; round < COUNT; round++) {
            for (App app : order) {
                results.computeIfAbsent(app, first -> new ArrayList<>()).add(load.run(app, clients, ROUND_SECONDS));
            }
            Collections.reverse(order);
        }
    }

    static String describe() {
        return "Warm-up %d s, then %d alternating rounds of %d s: median (quartiles)."
                .formatted(WARM_UP_SECONDS, COUNT, ROUND_SECONDS);
    }

    Figures of(App app, Function<T, Double> measure) {
        return new Figures(
                Objects.requireNonNull(results.get(app)).stream().map(measure).toList());
    }

    private static int setting(String variable, int usual) {
        String value = System.getenv(variable);
        return value == null ? usual : Integer.parseInt(value.strip());
    }
}
