package dev.foyer.benchmarks;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** One measure over all rounds. */
record Figures(List<Double> values) {

    double median() {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }

    /** Round by round, since neighbouring rounds share whatever else the machine was doing. */
    Figures over(Figures other) {
        return new Figures(IntStream.range(0, values.size())
                .mapToObj(i -> values.get(i) / other.values.get(i))
                .toList());
    }

    /** The median, then the lowest and highest. */
    void print(String label, int decimals) {
        String number = "%,." + decimals + "f";
        System.out.printf(
                Locale.ROOT,
                "  %-52s " + number + " (" + number + " to " + number + ")%n",
                label,
                median(),
                Collections.min(values),
                Collections.max(values));
    }

    static void print(String label, String format, Object... values) {
        System.out.printf("  %-52s %s%n", label, String.format(Locale.ROOT, format, values));
    }
}
