package dev.foyer.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Linux's counts of the time that this machine wanted a core, and of the part that its host gave to others. */
record StolenTime(long wanted, long stolen) {

    private static final Path COUNTS = Path.of("/proc/stat");

    /** Zero on other systems. */
    static StolenTime soFar() throws IOException {
        if (!Files.exists(COUNTS)) {
            return new StolenTime(0, 0);
        }
        // User, nice, system, idle, waiting, interrupts, soft interrupts, stolen.
        long[] ticks = Arrays.stream(Files.readAllLines(COUNTS).get(0).split(" +", -1), 1, 9)
                .mapToLong(Long::parseLong)
                .toArray();
        return new StolenTime(Arrays.stream(ticks).sum() - ticks[3] - ticks[4], ticks[7]);
    }

    void printShareSince(StolenTime start) {
        if (wanted > start.wanted) {
            Figures.print("CPU time lost to the host", "%d%%", 100 * (stolen - start.stolen) / (wanted - start.wanted));
        }
    }
}
