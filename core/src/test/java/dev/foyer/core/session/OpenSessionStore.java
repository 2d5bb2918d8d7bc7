package dev.foyer.core.session;

import dev.foyer.core.store.SessionStore;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A store of an app's own, whose records a test can read and damage. It expires nothing. */
final class OpenSessionStore implements SessionStore {
    final Map<String, byte[]> records = new HashMap<>();
    boolean down;

    @Override
    public boolean add(String key, byte[] value, Duration ttl) {
        return reach().putIfAbsent(key, value) == null;
    }

    @Override
    public byte[] getAndTouch(String key, Duration ttl) {
        return reach().get(key);
    }

    @Override
    public boolean replace(String key, byte[] expected, byte[] value) {
        return Arrays.equals(reach().get(key), expected) && records.replace(key, value) != null;
    }

    @Override
    public byte[] remove(String key) {
        return reach().remove(key);
    }

    private Map<String, byte[]> reach() {
        if (down) {
            throw new IllegalStateException("down");
        }
        return records;
    }
}
