package dev.foyer.core.provider.internal;

import org.jspecify.annotations.Nullable;

/** What a logout does at the provider. */
public record LogoutRules(
        boolean revoke,
        boolean providerLogout,
        boolean needsIdToken,
        @Nullable OwnPage ownPage) {

    /** A logout page that is older than the standard. */
    public record OwnPage(String path, String returnParameter) {}
}
