package dev.foyer.core.provider.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the claims about a person come from, and how they are read.
 *
 * @param userinfoRequired null to fetch userinfo if the provider has it
 */
public record ClaimRules(
        ClaimMapping mapping,
        List<String> accessTokenRoles,
        @Nullable Boolean userinfoRequired,
        boolean userinfoIdTokenMatch) {}
