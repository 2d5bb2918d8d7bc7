package dev.foyer.core.session.internal;

/** A session with the exact record that it was read from, so that it can be replaced only if nobody else has. */
final class StoredSession {

    private final Session session;
    private final byte[] record;
    private final boolean olderKey;

    StoredSession(Session session, byte[] record, boolean olderKey) {
        this.olderKey = olderKey;
        this.session = session;
        this.record = record;
    }

    Session session() {
        return session;
    }

    byte[] record() {
        return record;
    }

    /** Whether another key than the first sealed it, and so named its indexes. */
    boolean hasOlderKey() {
        return olderKey;
    }
}
