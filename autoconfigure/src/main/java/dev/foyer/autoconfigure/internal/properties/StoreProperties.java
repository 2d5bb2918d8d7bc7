package dev.foyer.autoconfigure.internal.properties;

import dev.foyer.core.internal.seal.KeyRing;
import dev.foyer.core.internal.settings.MemoryLimits;
import dev.foyer.core.internal.settings.Problems;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/**
 * Where pending logins, sessions and providers' keys are kept.
 *
 * @param type Memory, for one node; the Redis of the app's spring.data.redis settings; or the app's database.
 * @param keyPrefix What every key in a shared store begins with.
 * @param timeout How long a request waits for one call to a shared store, with the wait for a connection.
 * @param cache For so long a node may serve a session from its own memory, and a logout waits. At most 5s; off unless set.
 * @param pendingLogins What one node's unfinished logins may take in a shared store. Past it, the node drops its oldest.
 */
public record StoreProperties(
        @DefaultValue("memory") Type type,
        @DefaultValue("foyer:") String keyPrefix,

        @DurationUnit(ChronoUnit.SECONDS) @DefaultValue("1500ms")
        Duration timeout,

        @DurationUnit(ChronoUnit.SECONDS) @Nullable Duration cache,

        @DefaultValue("16MB") DataSize pendingLogins,
        @DefaultValue Memory memory,
        @DefaultValue Redis redis,
        @DefaultValue Jdbc jdbc) {

    private static final int MAX_JDBC_PREFIX = 100;

    public void check(List<String> keys, Problems problems) {
        checkSize(pendingLogins.toBytes(), "store.pending-logins", problems);
        checkSize(memory.pendingLoginBytes(), "store.memory.pending-logins", problems);
        checkSize(memory.sessionBytes(), "store.memory.sessions", problems);
        problems.checkPositive(timeout, "store.timeout");
        problems.check(
                type == Type.MEMORY || !keys.isEmpty(),
                "keys",
                "is missing, and nodes that share a store must share their keys. " + KeyRing.HOW_TO_MAKE_A_KEY);
        problems.check(
                type != Type.JDBC || keyPrefix.length() <= MAX_JDBC_PREFIX,
                "store.key-prefix",
                "is longer than the 100 characters that the tables have room for. Shorten it.");
        problems.check(redis.waitForReplicas() >= 0, "store.redis.wait-for-replicas", "is negative. Choose 0 or more.");
    }

    /** The settings that were changed, and that this type of store does not read. */
    public List<String> idleSettings() {
        List<String> idle = new ArrayList<>();
        if (type != Type.REDIS && redis.waitForReplicas() != 0) {
            idle.add("foyer.store.redis.wait-for-replicas");
        }
        if (type != Type.JDBC && jdbc.initializeSchema() != SchemaMode.EMBEDDED) {
            idle.add("foyer.store.jdbc.initialize-schema");
        }
        return idle;
    }

    private static void checkSize(long bytes, String setting, Problems problems) {
        problems.check(
                bytes >= DataSize.ofKilobytes(16).toBytes(), setting, "is below 16KB. Give it a unit, as in 64MB.");
    }

    /** The stores that come with Foyer. */
    public enum Type {
        MEMORY,
        REDIS,
        JDBC
    }

    /** When Foyer creates its tables. */
    public enum SchemaMode {
        EMBEDDED,
        ALWAYS,
        NEVER
    }

    /**
     * Limits of the in-memory stores.
     *
     * @param pendingLogins The most memory that unfinished logins take. A sixteenth of the heap unless set.
     * @param sessions The most memory that sessions take; past it, logins are refused. A quarter of the heap unless set.
     */
    public record Memory(
            @Nullable DataSize pendingLogins, @Nullable DataSize sessions) {

        public long pendingLoginBytes() {
            return pendingLogins != null ? pendingLogins.toBytes() : MemoryLimits.pendingLogins();
        }

        public long sessionBytes() {
            return sessions != null ? sessions.toBytes() : MemoryLimits.sessions();
        }
    }

    /**
     * The Redis store.
     *
     * @param waitForReplicas How many replicas must have a logout before it is answered.
     */
    public record Redis(@DefaultValue("0") int waitForReplicas) {}

    /**
     * The database store.
     *
     * @param initializeSchema When Foyer creates its tables: in an H2 database inside the app, always, or never.
     */
    public record Jdbc(@DefaultValue("embedded") SchemaMode initializeSchema) {}
}
