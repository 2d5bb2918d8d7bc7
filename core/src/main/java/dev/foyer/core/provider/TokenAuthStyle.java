package dev.foyer.core.provider;

/** How the client proves who it is, at every endpoint that asks. */
public enum TokenAuthStyle {
    /** HTTP Basic: {@code client_secret_basic}. */
    HEADER,
    /** Form fields: {@code client_secret_post}, or only the client id for a client without a secret. */
    BODY,
    /** A JWT signed with the client's secret (RFC 7523). */
    CLIENT_SECRET_JWT,
    /** A JWT signed with the client's private key (RFC 7523). */
    PRIVATE_KEY_JWT
}
