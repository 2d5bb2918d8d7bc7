package dev.foyer.core.session.internal;

import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.Digests;
import dev.foyer.core.internal.Envelope;
import dev.foyer.core.internal.ErrorCode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps sessions in the store, in their envelope and indexed. Nothing here writes to a key that is gone, except {@link #add}. */
final class SessionRecords {

    private static final Logger log = LoggerFactory.getLogger(SessionRecords.class);
    private static final int MAX_COLLISIONS = 20;

    private final GuardedStore store;
    private final SessionIndex index;
    private final Envelope envelope;
    private final Duration idleTimeout;

    SessionRecords(GuardedStore store, SessionIndex index, Envelope envelope, Duration idleTimeout) {
        this.store = store;
        this.index = index;
        this.envelope = envelope;
        this.idleTimeout = idleTimeout;
    }

    /** Unkeyed, so that it stays the same when keys are rotated. The id is too random to be guessed from it. */
    static String keyOf(String sessionId) {
        return Digests.sha256Text(sessionId);
    }

    void add(Session session) {
        byte[] record = seal(session);
        // In this order, or a reader of the index could find no record and tidy the entry away.
        store.tell(sessions -> sessions.add(session.key(), record, idleTimeout));
        index.add(session);
    }

    @Nullable
    StoredSession get(String key) {
        return read(key, store.ask(sessions -> sessions.get(key)));
    }

    /** Also moves a session that an older key sealed to the first key, so that the older one can soon be retired. */
    @Nullable
    StoredSession getAndTouch(String key) {
        StoredSession stored = read(key, store.ask(sessions -> sessions.getAndTouch(key, idleTimeout)));
        // Not during a refresh: nodes that disagree on the first key would keep its holder from writing.
        boolean move = stored != null
                && stored.hasOlderKey()
                && stored.session().refresh().holder() == null;
        return stored != null && move ? Objects.requireNonNullElse(replace(stored, stored.session()), stored) : stored;
    }

    /** The sessions that are filed under a name of {@link SessionIndex}. */
    List<Session> filedUnder(String name) {
        List<Session> found = new ArrayList<>();
        for (String key : index.keysUnder(name)) {
            byte[] record = store.ask(sessions -> sessions.get(key));
            if (record == null) {
                index.forget(name, key);
            }
            Stream.ofNullable(open(key, record)).forEach(found::add);
        }
        return found;
    }

    /** The new state, or null if the store no longer held {@code current}. */
    @Nullable
    StoredSession replace(StoredSession current, Session next) {
        if (current.hasOlderKey()) {
            index.add(next);
        }
        byte[] record = seal(next);
        return Objects.equals(store.ask(sessions -> sessions.replace(next.key(), current.record(), record)), true)
                ? new StoredSession(next, record, false)
                : null;
    }

    /** Applies a change to whatever the store holds, and returns the result; null if the session is gone. */
    @Nullable
    Session update(String key, UnaryOperator<Session> change) {
        for (int i = 0; i < MAX_COLLISIONS; i++) {
            StoredSession current = get(key);
            if (current == null) {
                return null;
            }
            Session next = change.apply(current.session());
            if (next == current.session() || replace(current, next) != null) {
                return next;
            }
        }
        throw keepsChanging();
    }

    static OAuthException keepsChanging() {
        return ErrorCode.SESSION_STORE_FAILED.exception(
                "The session store refuses every replace. Check that it is not read from a replica.");
    }

    /** The session, for the one caller that removed it. */
    @Nullable
    Session remove(String key) {
        Session removed = open(key, store.ask(sessions -> sessions.remove(key)));
        try {
            if (removed != null) {
                index.remove(removed);
            }
        } catch (OAuthException e) {
            log.debug("An ended session stays in an index until its entry expires. {}", e.getMessage());
        }
        return removed;
    }

    private @Nullable StoredSession read(String key, byte @Nullable [] record) {
        if (record == null) {
            return null;
        }
        byte[] current = envelope.openIfCurrent(record, key);
        Session session = current != null ? decode(key, current) : open(key, record);
        return session == null ? null : new StoredSession(session, record, current == null);
    }

    private byte[] seal(Session session) {
        return envelope.seal(SessionCodec.encode(session), session.key());
    }

    private @Nullable Session open(String key, byte @Nullable [] record) {
        return record == null ? null : decode(key, envelope.open(record, key));
    }

    private static @Nullable Session decode(String key, byte @Nullable [] opened) {
        Session session = opened == null ? null : SessionCodec.decode(key, opened);
        if (session == null) {
            log.warn(
                    "A stored session is damaged, of a later format, or sealed with a key that is not in foyer.keys. Its owner is signed out.");
        }
        return session;
    }
}
