package dev.foyer.core.testing;

import java.time.Duration;

/** What the contracts of the three stores have in common. */
public abstract class StoreContract {
    protected static final Duration TTL = Duration.ofMinutes(30);

    /** More than a test takes, since real time passes too for a store in another process. */
    static final Duration MARGIN = Duration.ofMinutes(5);

    static final int THREADS = 50;

    // Neither is text, and decoding them as UTF-8 would make them equal.
    final byte[] first = {0, '\r', '\n', -1};
    final byte[] second = {0, '\r', '\n', -2};

    StoreContract() {}

    /** Makes all that the store holds this much older. */
    protected abstract void pass(Duration time);
}
