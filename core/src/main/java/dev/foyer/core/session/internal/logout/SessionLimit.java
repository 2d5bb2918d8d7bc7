package dev.foyer.core.session.internal.logout;

import dev.foyer.core.session.internal.model.Ending;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.session.internal.rules.Lifetime;
import dev.foyer.core.session.internal.storage.SessionIndex;
import dev.foyer.core.session.internal.storage.SessionRecords;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ends a person's oldest sessions once they have too many. Nothing is revoked, since the newest may share their grant. */
public record SessionLimit(
        SessionRecords records,
        Lifetime lifetime,
        SessionRemoval removal,
        @Nullable Integer maxPerPerson) {

    /** Logins at the same time sort the sessions alike, and so agree on which stay. */
    public void applyAfter(Session added) {
        if (maxPerPerson == null) {
            return;
        }
        String userId = added.user().id();
        List<Session> oldest = records
                .filedUnder(SessionIndex.person(added.origin().client(), userId))
                .stream()
                .filter(session -> session.belongsTo(added.provider(), userId) && lifetime.isListed(session))
                .sorted(Comparator.comparing(Session::createdAt)
                        .thenComparing(session -> session.key().equals(added.key()))
                        .reversed())
                .skip(maxPerPerson)
                .toList();
        removal.clear(oldest, Ending.MAX_PER_PERSON);
    }
}
