package dev.foyer.core.provider;

/** What pins ask of a provider's key set. In both modes only a pinned key verifies a signature. */
public enum PinMode {
    /** At least one signing key is pinned. */
    ANY,
    /** Every signing key is pinned. */
    ALL
}
