package dev.foyer.core.session.internal.refresh;

import dev.foyer.core.renewal.internal.RefreshCoordinator;
import dev.foyer.core.renewal.internal.Stored;
import dev.foyer.core.session.internal.logout.SessionRemoval;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.session.internal.rules.PresentRules;
import dev.foyer.core.session.internal.storage.SessionRecords;
import org.jspecify.annotations.Nullable;

/** A refresh that no request has asked for. The session's idle time is not restarted. */
public record ProactiveRefresh(
        SessionRecords records, RefreshCoordinator<Session> keeper, PresentRules presentRules, SessionRemoval removal) {

    /** The session afterwards, if this node still serves it. */
    public @Nullable Session run(String key) {
        Stored<Session> stored = records.get(key);
        Session session = stored == null ? null : keeper.refresh(stored, false);
        return session != null && presentRules.admit(session) && !removal.tidyIfOver(session) ? session : null;
    }
}
