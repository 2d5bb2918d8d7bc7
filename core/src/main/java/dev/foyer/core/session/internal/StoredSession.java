package dev.foyer.core.session.internal;

/** A session with the exact record that it was read from, so that it can be replaced only if nobody else has. */
final class StoredSession {

    private final String key;
    private final Session session;
    private final byte[] record;

    StoredSession(String key, Session session, byte[] record) {
        this.key = key;
        this.session = session;
        this.record = record;
    }

    String key() {
        return key;
    }

    Session session() {
        return session;
    }

    byte[] record() {
        return record;
    }
}
