package dev.foyer.core.provider;

/** How the client proves who it is, at every endpoint that asks. */
public enum TokenAuthStyle {
    /** HTTP Basic: {@code client_secret_basic}. */
    HEADER,
    /** Form fields: {@code client_secret_post}, or only the client id for a client without a secret. */
    BODY
}
