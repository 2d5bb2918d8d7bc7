package dev.foyer.kit;

import dev.foyer.core.store.JwksCache;
import dev.foyer.core.store.SessionStore;
import dev.foyer.core.store.StateStore;
import dev.foyer.test.JwksCacheContract;
import dev.foyer.test.SessionStoreContract;
import dev.foyer.test.StateStoreContract;
import java.time.Duration;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.TestInstance;

/** Runs the three contracts on one kind of store. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class Stores {
    abstract <T> T store(Class<T> type);

    abstract void age(Duration time);

    @Nested
    class OfStates extends StateStoreContract {
        @Override
        protected StateStore store() {
            return Stores.this.store(StateStore.class);
        }

        @Override
        protected void advanceTime(Duration time) {
            age(time);
        }
    }

    @Nested
    class OfSessions extends SessionStoreContract {
        @Override
        protected SessionStore store() {
            return Stores.this.store(SessionStore.class);
        }

        @Override
        protected void advanceTime(Duration time) {
            age(time);
        }
    }

    @Nested
    class OfKeys extends JwksCacheContract {
        @Override
        protected JwksCache cache() {
            return store(JwksCache.class);
        }

        @Override
        protected void advanceTime(Duration time) {
            age(time);
        }
    }
}
