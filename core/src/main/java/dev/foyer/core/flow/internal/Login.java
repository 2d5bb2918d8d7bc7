package dev.foyer.core.flow.internal;

import dev.foyer.core.provider.internal.Demand;
import dev.foyer.core.token.OAuthToken;
import java.time.Instant;

/**
 * A login that has passed every check.
 *
 * @param demand what it asked of the authentication, and got
 */
public record Login(OAuthToken token, AdmissionFacts facts, String traceId, Instant startedAt, Demand demand) {}
