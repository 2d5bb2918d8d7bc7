package dev.foyer.core.session.internal;

import dev.foyer.core.flow.internal.Authentication;
import dev.foyer.core.flow.internal.Protocol;
import dev.foyer.core.provider.internal.Demand;
import java.time.Duration;
import java.util.Set;

/** Says whether a session's login was strong and recent enough, and what a new login has to show. */
public final class StepUps {

    /** A page that wants a step-up this soon after one may want two that exclude each other. */
    private static final Duration JUST_NOW = Duration.ofSeconds(5);

    private final Parts parts;

    StepUps(Parts parts) {
        this.parts = parts;
    }

    public boolean meets(Session session, Demand demand) {
        Authentication had = session.origin().authentication();
        Duration leeway = parts.protocols()
                .get(session.user().provider())
                .client()
                .provider()
                .internal()
                .tokens()
                .leeway();
        return demand.acceptsLevel(had.acr()) && demand.acceptsTime(had.time(), parts.now(), leeway);
    }

    public boolean hasJustSteppedUp(Session session) {
        return session.origin().authentication().stepUp()
                && parts.now().isBefore(session.createdAt().plus(JUST_NOW));
    }

    /**
     * What {@code reauth-after} asks of every login. Asking only after such a session has ended would need a mark in the
     * browser, which whoever sits at it could delete.
     */
    public Demand ofEveryLogin(Protocol protocol) {
        boolean provable = protocol.client().provider().internal().tokens().idTokenValidation();
        return provable && !parts.rules().indefinite()
                ? new Demand(Set.of(), parts.rules().reauthAfter())
                : Demand.NONE;
    }
}
