package dev.foyer.core.provider.internal;

import dev.foyer.core.internal.JsonObject;

/**
 * A JWT whose signature is good. Its claims have not been looked at.
 *
 * @param type the {@code typ} header in lower case, without {@code application/}; empty if there is none
 */
public record SignedToken(String algorithm, String type, JsonObject claims) {}
