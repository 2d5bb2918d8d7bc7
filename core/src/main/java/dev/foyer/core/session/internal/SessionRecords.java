package dev.foyer.core.session.internal;

import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.Base64Url;
import dev.foyer.core.internal.Digests;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.KeyRing;
import dev.foyer.core.internal.Sealer;
import dev.foyer.core.internal.Text;
import dev.foyer.core.store.SessionStore;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps sessions in the {@link SessionStore}, sealed, and turns the store's failures into one coded error. */
final class SessionRecords {

    private static final Logger log = LoggerFactory.getLogger(SessionRecords.class);

    private final SessionStore store;
    private final Sealer sealer;
    private final Duration idleTimeout;

    SessionRecords(SessionStore store, KeyRing keys, Duration idleTimeout) {
        this.store = store;
        this.sealer = keys.sealer("session");
        this.idleTimeout = idleTimeout;
    }

    /** Unkeyed, so that it stays the same when keys are rotated. The id is too random to be guessed from it. */
    static String keyOf(String sessionId) {
        return Base64Url.encode(Digests.sha256(sessionId));
    }

    void add(String key, Session session) {
        byte[] record = seal(key, session);
        call(() -> store.add(key, record, idleTimeout));
    }

    @Nullable
    StoredSession getAndTouch(String key) {
        return open(key, call(() -> store.getAndTouch(key, idleTimeout)));
    }

    /** Says whether the store still held {@code current}. */
    boolean replace(StoredSession current, Session next) {
        byte[] record = seal(current.key(), next);
        return Objects.equals(call(() -> store.replace(current.key(), current.record(), record)), true);
    }

    @Nullable
    StoredSession remove(String key) {
        return open(key, call(() -> store.remove(key)));
    }

    private byte[] seal(String key, Session session) {
        return sealer.seal(SessionCodec.encode(session), key);
    }

    private @Nullable StoredSession open(String key, byte @Nullable [] record) {
        if (record == null) {
            return null;
        }
        byte[] opened = sealer.open(record, key);
        Session session = opened == null ? null : SessionCodec.decode(opened);
        if (session == null) {
            log.warn(
                    "A stored session is damaged, of a later format, or sealed with a key that is not in foyer.keys. Its owner is signed out.");
            return null;
        }
        return new StoredSession(key, session, record);
    }

    private static <T extends @Nullable Object> @Nullable T call(Supplier<T> operation) {
        try {
            return operation.get();
        } catch (OAuthException e) {
            throw e;
        } catch (RuntimeException e) {
            throw ErrorCode.SESSION_STORE_FAILED.exception(
                    "The session store failed with " + Text.quote(e) + ". Check that it is up.", e);
        }
    }
}
