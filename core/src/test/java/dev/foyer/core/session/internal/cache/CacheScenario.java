package dev.foyer.core.session.internal.cache;

import dev.foyer.core.session.internal.SessionScenario;
import dev.foyer.core.store.SessionStore;
import dev.foyer.core.testing.StoreCall;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Two nodes that keep copies for a second, on a shared store whose calls can be counted and refused. */
abstract class CacheScenario extends SessionScenario {
    static final Duration CACHE = Duration.ofSeconds(1);
    static final Duration WAIT = Duration.ofMillis(1010);

    final SessionStore contents = store;
    final List<String> calls = new CopyOnWriteArrayList<>();
    final Set<String> refused = ConcurrentHashMap.newKeySet();
    volatile boolean evicts;

    CacheScenario() {
        rules = withCache(CACHE);
        store = StoreCall.storeThat(call -> {
            if (call.name().equals("mayEvict")) {
                return evicts;
            }
            calls.add(call.name());
            if (refused.contains(call.name())) {
                throw new IllegalStateException("refused");
            }
            return call.on(contents);
        });
    }

    /** A session of which both nodes have a new copy. */
    final String cachedOnBoth(String id) {
        here().find(id);
        there().find(id);
        calls.clear();
        return id;
    }

    final void pass(Duration time) {
        clock.advance(time);
        nanos.advance(time);
    }
}
