package dev.foyer.core.provider;

/** What a client assertion names as its audience. Providers disagree on it. */
public enum AssertionAudience {
    /** The URL of the endpoint that is called. */
    ENDPOINT,
    /** The provider's issuer. */
    ISSUER
}
