package dev.foyer.benchmarks;

import java.util.Locale;

/** Where an app keeps its sessions. */
enum Store {
    MEMORY,
    REDIS;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
