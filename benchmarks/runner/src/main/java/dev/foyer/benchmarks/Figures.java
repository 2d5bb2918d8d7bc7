package dev.foyer.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** One measure over all rounds. */
record Figures(List<Double> values) {

    private double quantile(double share) {
        return values.stream().sorted().toList().get((int) Math.round(share * (values.size() - 1)));
    }

    /** Round by round, since neighbouring rounds share whatever else the machine was doing. */
    Figures over(Figures other) {
        return new Figures(IntStream.range(0, values.size())
                .mapToObj(i -> values.get(i) / other.values.get(i))
                .toList());
    }

    /** The median, then the quartiles. */
    void print(String label, int decimals) {
        String number = "%,." + decimals + "f";
        System.out.printf(
                Locale.ROOT,
                "  %-52s " + number + " (" + number + " to " + number + ")%n",
                label,
                quantile(0.5),
                quantile(0.25),
                quantile(0.75));
    }

    static void print(String label, String format, Object... values) {
        System.out.printf("  %-52s %s%n", label, String.format(Locale.ROOT, format, values));
    }
}
