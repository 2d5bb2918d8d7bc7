package dev.foyer.core.internal.observe;

import org.jspecify.annotations.Nullable;

/** Sees operations start and stop, both on the thread that runs them. */
@FunctionalInterface
public interface Observer {

    Running start(Operation operation, String provider);

    /** An operation that has started. */
    @FunctionalInterface
    interface Running {

        /** The outcome is one of a fixed few: see {@link Report}. */
        void stop(String outcome, @Nullable String traceId);
    }
}
