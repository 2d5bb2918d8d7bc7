package dev.foyer.core.session.internal;

import java.time.Instant;

/** When a session ends at the latest, and the reason that the audit trail will give. */
record Ending(Instant at, String reason) {

    static final String MAX_LIFETIME = "max_lifetime";
    static final String REPLACED = "replaced";
    static final String REFRESH_REFUSED = "refresh_refused";
}
