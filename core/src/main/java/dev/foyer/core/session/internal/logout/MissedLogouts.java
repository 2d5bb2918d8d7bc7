package dev.foyer.core.session.internal.logout;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.foyer.core.OAuthException;
import dev.foyer.core.session.internal.model.Ending;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.session.internal.storage.LogoutNotes;
import dev.foyer.core.session.internal.storage.SessionIndex;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Files a session in use again, in case the store has lost its index, and ends it if a logout has missed it meanwhile. */
public final class MissedLogouts {
    private static final Logger log = LoggerFactory.getLogger(MissedLogouts.class);
    private static final Duration INTERVAL = Duration.ofSeconds(30);
    private static final int REMEMBERED = 100_000;

    private final SessionIndex index;
    private final LogoutNotes notes;
    private final SessionRemoval removal;
    private final BooleanSupplier storeMayEvict;
    private final Cache<String, Boolean> checked;

    public MissedLogouts(
            SessionIndex index, LogoutNotes notes, SessionRemoval removal, BooleanSupplier storeMayEvict, Clock clock) {
        this.index = index;
        this.notes = notes;
        this.removal = removal;
        this.storeMayEvict = storeMayEvict;
        this.checked = Caffeine.newBuilder()
                .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clock.millis()))
                .executor(Runnable::run)
                .maximumSize(REMEMBERED)
                .expireAfterWrite(INTERVAL)
                .build();
    }

    /** Says whether it has ended the session. It looks after each refresh, and regularly where the store may evict. */
    public boolean endIfMissed(Session session, boolean refreshed) {
        if (!refreshed && (!storeMayEvict.getAsBoolean() || checked.getIfPresent(session.key()) != null)) {
            return false;
        }
        try {
            index.add(session);
        } catch (OAuthException e) {
            log.debug("A session is not filed again, since the store takes no write. {}", e.getMessage());
        }
        if (notes.isOrderedToEnd(session)) {
            removal.clear(List.of(session), Ending.MISSED_LOGOUT);
            return true;
        }
        if (storeMayEvict.getAsBoolean()) {
            checked.put(session.key(), true);
        }
        return false;
    }
}
