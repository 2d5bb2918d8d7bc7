package dev.foyer.core.provider;

/** When the authorization request is pushed to the provider, and not sent through the browser (RFC 9126). */
public enum ParMode {
    /** If the provider's metadata requires it, or the endpoint is set by hand. */
    AUTO,
    ALWAYS,
    NEVER
}
