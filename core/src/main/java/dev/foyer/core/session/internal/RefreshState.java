package dev.foyer.core.session.internal;

import java.time.Instant;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Where a session's refresh stands. It is part of the record, so one compare-and-set takes the lease, and a logout takes
 * it away.
 *
 * @param holder the attempt that has the lease, if any
 * @param notBefore the end of the lease; or, without a holder, of the pause after a failure
 * @param error the code of the last failure, until a refresh succeeds
 */
record RefreshState(
        @Nullable String holder,
        Instant notBefore,
        int failures,
        @Nullable String error) {

    static final RefreshState NONE = new RefreshState(null, Instant.EPOCH, 0, null);

    private static final long FIRST_PAUSE_MILLIS = 2_000;
    private static final long LONGEST_PAUSE_MILLIS = 30_000;

    RefreshState leasedTo(String attempt, Instant until) {
        return new RefreshState(attempt, until, failures, error);
    }

    /** The pause doubles, with jitter, so that sessions do not all come back at once when the provider does. */
    RefreshState failed(String code, Instant now) {
        long limit = Math.min(LONGEST_PAUSE_MILLIS, FIRST_PAUSE_MILLIS << Math.min(failures, 8));
        return new RefreshState(
                null, now.plusMillis(ThreadLocalRandom.current().nextLong(limit / 2, limit + 1)), failures + 1, code);
    }
}
