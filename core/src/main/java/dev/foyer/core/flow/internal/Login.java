package dev.foyer.core.flow.internal;

import dev.foyer.core.token.OAuthToken;
import java.time.Instant;

/** A login that has passed every check. */
public record Login(OAuthToken token, String traceId, Instant startedAt) {}
