package dev.foyer.core.internal.settings;

/** How much of the heap the in-memory stores and caches may take unless the app says otherwise. */
public final class MemoryLimits {

    private MemoryLimits() {}

    public static long pendingLogins() {
        return Runtime.getRuntime().maxMemory() / 16;
    }

    public static long sessionCopies() {
        return Runtime.getRuntime().maxMemory() / 16;
    }

    public static long sessions() {
        return Runtime.getRuntime().maxMemory() / 4;
    }
}
