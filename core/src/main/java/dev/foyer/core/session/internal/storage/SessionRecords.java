package dev.foyer.core.session.internal.storage;

import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.crypto.Digests;
import dev.foyer.core.internal.crypto.RandomValues;
import dev.foyer.core.internal.seal.Envelope;
import dev.foyer.core.renewal.internal.Stored;
import dev.foyer.core.renewal.internal.TokenRecords;
import dev.foyer.core.session.internal.format.SessionCodec;
import dev.foyer.core.session.internal.format.Unpacker;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.store.internal.CodedErrorStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps sessions in the store, in their envelope and indexed. Nothing here writes to a key that is gone, except {@link #add}. */
public record SessionRecords(
        CodedErrorStore store, SessionIndex index, Envelope envelope, Unpacker unpacker, Duration idleTimeout)
        implements TokenRecords<Session> {

    private static final Logger log = LoggerFactory.getLogger(SessionRecords.class);

    /** Unkeyed, so that it stays the same when keys are rotated. The id is too random to be guessed from it. */
    public static String keyOf(String sessionId) {
        return Digests.sha256Text(sessionId);
    }

    /** Null for a value that no login can have given out. */
    public static @Nullable String keyOfCookie(String value) {
        return RandomValues.isToken(value) ? keyOf(value) : null;
    }

    public void add(Session session) {
        byte[] record = seal(session);
        // In this order, or a reader of the index could find no record and tidy the entry away.
        store.tell(sessions -> sessions.add(session.key(), record, idleTimeout));
        index.add(session);
    }

    @Override
    public @Nullable Stored<Session> get(String key) {
        return read(key, store.ask(sessions -> sessions.get(key)));
    }

    /** A cookie's session as it is stored, whether or not its time is up. For ending or replacing it, not for access. */
    public @Nullable Session peek(String id) {
        String key = keyOfCookie(id);
        Stored<Session> stored = key == null ? null : get(key);
        return stored == null ? null : stored.value();
    }

    /**
     * Also moves a session that an older key sealed to the first key, so that the older one can soon be retired.
     *
     * @param unseenUse for how long the session may now be used without the store hearing of it
     */
    public @Nullable Stored<Session> getAndTouch(String key, Duration unseenUse) {
        Duration ttl = idleTimeout.plus(unseenUse);
        Stored<Session> stored = read(key, store.ask(sessions -> sessions.getAndTouch(key, ttl)));
        // Not during a refresh: nodes that disagree on the first key would keep its holder from writing.
        boolean move = stored != null
                && stored.hasOlderKey()
                && stored.value().refresh().holder() == null;
        return stored != null && move ? moved(stored) : stored;
    }

    /** Until the session is idle too long. At most, where the store cannot tell. */
    public Duration idleTimeLeft(Session session) {
        return Objects.requireNonNullElse(store.ask(sessions -> sessions.timeLeft(session.key())), idleTimeout);
    }

    /** The sessions that are filed under a name of {@link SessionIndex}. */
    public List<Session> filedUnder(String name) {
        return filedUnder(name, false);
    }

    /** As {@link #filedUnder(String)}. A key with no session may be left from a logout that failed half-way, and is seen to. */
    public List<Session> toLogOutUnder(String name) {
        return filedUnder(name, true);
    }

    @Override
    public @Nullable Stored<Session> replace(Stored<Session> current, Session next) {
        if (current.hasOlderKey()) {
            index.add(next);
        }
        byte[] record = seal(next);
        return Objects.equals(store.ask(sessions -> sessions.replace(next.key(), current.record(), record)), true)
                ? new Stored<>(next, record, false)
                : null;
    }

    /** The session, for the one claim that removed it. It stays in its indexes. */
    public @Nullable Session remove(String key, String claim) {
        return open(key, store.ask(sessions -> sessions.remove(key, claim)));
    }

    /** Has the value under {@code key} removed with the session. */
    public void attach(Session session, String key) {
        index.file("attached " + session.key(), key, idleTimeout.multipliedBy(2));
    }

    public void removeAttachments(Session session) {
        for (String key : index.keysUnder("attached " + session.key())) {
            store.tell(sessions -> sessions.remove(key));
            index.forget("attached " + session.key(), key);
        }
    }

    public void confirmRemoval(String key) {
        store.tell(sessions -> sessions.confirmRemoval(key));
    }

    private List<Session> filedUnder(String name, boolean confirm) {
        List<Session> found = new ArrayList<>();
        for (String key : index.keysUnder(name)) {
            byte[] record = store.ask(sessions -> sessions.get(key));
            if (record == null) {
                if (confirm) {
                    confirmRemoval(key);
                }
                index.forget(name, key);
            }
            Stream.ofNullable(open(key, record)).forEach(found::add);
        }
        return found;
    }

    private Stored<Session> moved(Stored<Session> stored) {
        try {
            return Objects.requireNonNullElse(replace(stored, stored.value()), stored);
        } catch (OAuthException e) {
            log.debug("A session keeps its older key, since the store takes no write. {}", e.getMessage());
            return stored;
        }
    }

    private @Nullable Stored<Session> read(String key, byte @Nullable [] record) {
        if (record == null) {
            return null;
        }
        byte[] current = envelope.openIfCurrent(record, key);
        Session session = current != null ? decode(key, current) : open(key, record);
        return session == null ? null : new Stored<>(session, record, current == null);
    }

    private byte[] seal(Session session) {
        return envelope.seal(SessionCodec.encode(session), session.key());
    }

    private @Nullable Session open(String key, byte @Nullable [] record) {
        return record == null ? null : decode(key, envelope.open(record, key));
    }

    private @Nullable Session decode(String key, byte @Nullable [] opened) {
        Session session = opened == null ? null : SessionCodec.decode(key, opened, unpacker);
        if (session == null) {
            log.warn(
                    "A stored session is damaged, of a later format, or sealed with a key that is not in foyer.keys. Its owner is signed out.");
        }
        return session;
    }
}
