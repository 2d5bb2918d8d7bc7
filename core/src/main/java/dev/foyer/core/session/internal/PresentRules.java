package dev.foyer.core.session.internal;

import dev.foyer.core.flow.internal.AdmissionFacts;
import dev.foyer.core.flow.internal.Authentication;
import dev.foyer.core.flow.internal.Protocol;
import dev.foyer.core.provider.internal.ProviderRules;
import dev.foyer.core.token.OAuthUser;
import java.util.Objects;

/**
 * Holds a session to this node's settings, which need not be those of its login. What fails them is left in the store,
 * since another app, or a node that a rolling deployment has or has not yet reached, may serve it.
 */
final class PresentRules {
    private final Parts parts;

    PresentRules(Parts parts) {
        this.parts = parts;
    }

    boolean admit(Session session) {
        Protocol protocol = parts.protocolOf(session);
        if (protocol == null) {
            return false;
        }
        ProviderRules provider = protocol.client().provider().internal();
        Authentication authentication = session.origin().authentication();
        return provider.assurance().demand().acceptsLevel(authentication.acr())
                && protocol.allowCheck().allows(factsOf(session, protocol), session.user());
    }

    /** A session that these rules {@linkplain #admit admit}, as the app is to see it. */
    Session view(Session session) {
        Protocol protocol = Objects.requireNonNull(parts.protocolOf(session));
        OAuthUser trusted = protocol.allowCheck().trustedPartOf(session.user(), factsOf(session, protocol));
        return trusted == null ? session : session.showing(trusted);
    }

    private static AdmissionFacts factsOf(Session session, Protocol protocol) {
        AdmissionFacts stored = session.facts();
        return stored != null
                ? stored
                : AdmissionFacts.derivedFrom(
                        session.user(), protocol.client().provider().internal().claims());
    }
}
