package dev.foyer.core.session.internal.logout;

import dev.foyer.core.OAuthException;
import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.audit.internal.Auditor;
import dev.foyer.core.internal.concurrent.Background;
import dev.foyer.core.internal.crypto.RandomValues;
import dev.foyer.core.session.internal.cache.CacheWait;
import dev.foyer.core.session.internal.cache.SessionCache;
import dev.foyer.core.session.internal.model.Ending;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.session.internal.rules.Lifetime;
import dev.foyer.core.session.internal.storage.LogoutNotes;
import dev.foyer.core.session.internal.storage.SessionIndex;
import dev.foyer.core.session.internal.storage.SessionRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes a session out of the store, audits why, and returns once no node serves it from its cache. If the store fails, the
 * removal goes on in the background.
 */
public record SessionRemoval(
        SessionRecords records,
        SessionIndex index,
        LogoutNotes notes,
        Lifetime lifetime,
        SessionCache cache,
        CacheWait cacheWait,
        Background background,
        Auditor auditor) {
    private static final Logger log = LoggerFactory.getLogger(SessionRemoval.class);

    /** Removes the session if its time is up, and says whether it is. */
    public boolean clearIfOver(Session session) {
        boolean over = tidyIfOver(session);
        if (over) {
            unlessStoreIsDown(cacheWait::await);
        }
        return over;
    }

    /** The same in the background, where there is no answer to hold back. */
    public boolean tidyIfOver(Session session) {
        String reason = lifetime.reasonToEnd(session);
        if (reason != null) {
            tidy(session, reason);
        }
        return reason != null;
    }

    /** For an end that nobody has ordered, so it throws nothing. */
    public void clear(List<Session> sessions, String reason) {
        sessions.forEach(session -> tidy(session, reason));
        if (!sessions.isEmpty()) {
            unlessStoreIsDown(cacheWait::await);
        }
    }

    /**
     * Carries out an order that anyone can send. Returns once the sessions are gone for good, with the last state of each
     * unless someone else was first.
     *
     * @param then gets that state once, also if the store's answer comes only after this has thrown
     */
    List<Session> logOut(List<String> keys, Consumer<Session> then) {
        List<Session> ended = removeAll(keys, then, new ArrayList<>());
        if (ended.isEmpty()) {
            cacheWait.awaitForAStranger(keys);
        } else {
            cacheWait.awaitEndOf(keys);
        }
        return ended;
    }

    /**
     * The same for an order that is known to be the app's or the provider's. The note comes first: a login that adds its
     * session after the search then finds it.
     */
    List<Session> logOutAll(Runnable note, Supplier<List<String>> search, Consumer<Session> then) {
        List<OAuthException> failures = new ArrayList<>();
        attempt(note, failures::add);
        List<String> keys = search.get();
        List<Session> ended = removeAll(keys, then, failures);
        cacheWait.awaitEndOf(keys);
        return ended;
    }

    Consumer<Session> cleared(String reason) {
        return session -> session.trail(auditor).record(AuditEvent.Type.SESSION_CLEARED, Map.of("reason", reason));
    }

    private void tidy(Session session, String reason) {
        if (Ending.BY_A_NEWER_SESSION.contains(reason)) {
            unlessStoreIsDown(() -> notes.superseded(session));
        }
        unlessStoreIsDown(() -> remove(session.key(), cleared(reason).andThen(index::remove)));
        // Any other end would be found again if a failover brought the session back.
        if (Ending.BY_A_NEWER_SESSION.contains(reason)) {
            background.retry("confirming a session's end", () -> records.confirmRemoval(session.key()));
        }
    }

    /** No step's failure keeps the others from being tried, since an order is not always sent again. */
    private List<Session> removeAll(List<String> keys, Consumer<Session> then, List<OAuthException> failures) {
        List<Session> ended = new ArrayList<>();
        for (String key : keys) {
            attempt(() -> Stream.ofNullable(removeForGood(key, then)).forEach(ended::add), failures::add);
        }
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
        return ended;
    }

    private @Nullable Session removeForGood(String key, Consumer<Session> then) {
        Session removed = remove(key, then);
        records.confirmRemoval(key);
        // Last, so that an order which is sent again still finds the key.
        if (removed != null) {
            index.remove(removed);
        }
        return removed;
    }

    private @Nullable Session remove(String key, Consumer<Session> then) {
        cache.drop(key);
        String claim = RandomValues.traceId();
        Consumer<Session> afterwards =
                then.andThen(session -> unlessStoreIsDown(() -> records.removeAttachments(session)));
        Session removed;
        try {
            removed = records.remove(key, claim);
        } catch (OAuthException e) {
            background.retry(
                    "ending a session",
                    () -> Stream.ofNullable(records.remove(key, claim)).forEach(afterwards));
            throw e;
        }
        Stream.ofNullable(removed).forEach(afterwards);
        return removed;
    }

    private static void unlessStoreIsDown(Runnable step) {
        attempt(step, e -> log.debug("A session that has ended is not tidied away yet. {}", e.getMessage()));
    }

    private static void attempt(Runnable step, Consumer<OAuthException> failure) {
        try {
            step.run();
        } catch (OAuthException e) {
            failure.accept(e);
        }
    }
}
