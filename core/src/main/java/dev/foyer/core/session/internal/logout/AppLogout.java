package dev.foyer.core.session.internal.logout;

import dev.foyer.core.flow.internal.ProviderLookup;
import dev.foyer.core.session.SessionInfo;
import dev.foyer.core.session.UserSessions;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.session.internal.rules.Lifetime;
import dev.foyer.core.session.internal.storage.LogoutNotes;
import dev.foyer.core.session.internal.storage.SessionIndex;
import dev.foyer.core.session.internal.storage.SessionRecords;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.function.Predicate;

/** Lists and ends a person's sessions for the app. */
public record AppLogout(
        ProviderLookup providers,
        SessionRecords records,
        LogoutNotes notes,
        Lifetime lifetime,
        SessionRemoval removal,
        Revocations revocations)
        implements UserSessions {

    @Override
    public List<SessionInfo> list(String provider, String userId) {
        return records.filedUnder(nameOf(provider, userId)).stream()
                .filter(session -> session.belongsTo(provider, userId) && lifetime.isListed(session))
                .sorted(Comparator.comparing(Session::createdAt))
                .map(session -> new SessionInfo(
                        session.key(), session.createdAt(), session.traceId(), session.device() != null))
                .toList();
    }

    @Override
    public boolean end(String provider, String userId, String sessionId) {
        return endForApp(provider, userId, () -> {}, session -> session.key().equals(sessionId)) > 0;
    }

    @Override
    public int endAll(String provider, String userId) {
        return endForApp(provider, userId, () -> notes.orderedByApp(clientOf(provider), userId), any -> true);
    }

    private int endForApp(String provider, String userId, Runnable note, Predicate<Session> chosen) {
        String name = nameOf(provider, userId);
        Queue<Future<?>> calls = new ConcurrentLinkedQueue<>();
        List<Session> ended = removal.logOutAll(
                note,
                () -> records.toLogOutUnder(name).stream()
                        .filter(session -> session.belongsTo(provider, userId) && chosen.test(session))
                        .map(Session::key)
                        .toList(),
                removal.cleared("ended_by_app").andThen(session -> calls.add(revocations.begin(session))));
        revocations.await(calls);
        return (int) ended.stream().filter(lifetime::isListed).count();
    }

    private String nameOf(String provider, String userId) {
        return SessionIndex.person(clientOf(provider), userId);
    }

    private String clientOf(String provider) {
        return Objects.requireNonNullElseGet(providers.findForALogout(provider, false), () -> providers.get(provider))
                .identity();
    }
}
