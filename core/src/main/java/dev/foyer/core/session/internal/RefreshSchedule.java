package dev.foyer.core.session.internal;

import dev.foyer.core.OAuthException;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Refreshes tokens ahead of requests. Each node plans for the sessions that it has served, in order of time, so a check
 * costs only as much as is due; the lease keeps two nodes from doing the same. No session's idle time is restarted.
 */
final class RefreshSchedule {

    private final Parts parts;
    private final Refresher refresher;
    private final PresentRules presentRules;
    private final Map<String, Visit> byKey = new ConcurrentHashMap<>();
    private final NavigableSet<Visit> byTime =
            new ConcurrentSkipListSet<>(Comparator.comparing(Visit::time).thenComparing(Visit::key));
    private volatile @Nullable Future<?> checks;
    private volatile boolean stopped;

    private record Visit(Instant time, String key, String provider) {}

    RefreshSchedule(Parts parts, Refresher refresher, PresentRules presentRules) {
        this.parts = parts;
        this.refresher = refresher;
        this.presentRules = presentRules;
    }

    void start() {
        stopped = false;
        if (parts.rules().refresh().proactive() && checks == null) {
            checks = parts.background().every(parts.rules().refresh().checkInterval(), this::refreshDue);
        }
    }

    void stop() {
        stopped = true;
        Future<?> running = checks;
        checks = null;
        if (running != null) {
            running.cancel(false);
        }
    }

    void plan(Session session) {
        Instant due =
                parts.rules().refresh().proactive() ? parts.rules().refresh().dueAt(session.grant()) : null;
        if (due != null && due.isBefore(session.ending().at())) {
            plan(new Visit(
                    Collections.max(List.of(due, session.refresh().notBefore())),
                    session.key(),
                    session.user().provider()));
        }
    }

    /** Hands every session that is due to the provider's threads. */
    void refreshDue() {
        for (Visit visit : List.copyOf(byTime.headSet(new Visit(parts.now().plusNanos(1), "", "")))) {
            byTime.remove(visit);
            if (byKey.remove(visit.key(), visit)
                    && parts.background().callProvider(visit.provider(), () -> visit(visit)) == null) {
                plan(visit);
            }
        }
    }

    // A visit that this one displaces stays in byTime until its time comes, and is passed over then.
    private void plan(Visit visit) {
        if (!visit.equals(byKey.put(visit.key(), visit))) {
            byTime.add(visit);
        }
    }

    private void visit(Visit visit) {
        if (stopped) {
            plan(visit);
            return;
        }
        try {
            StoredSession stored = parts.records().get(visit.key());
            Session session = stored == null ? null : refresher.refresh(stored, false);
            if (session != null && presentRules.admit(session) && !Endings.clearIfOver(parts, session)) {
                plan(session);
            }
        } catch (OAuthException e) {
            plan(visit);
            throw e;
        }
    }
}
