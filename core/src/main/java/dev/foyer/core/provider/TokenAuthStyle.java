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
    PRIVATE_KEY_JWT,
    /** A TLS certificate from an authority that the provider trusts (RFC 8705). */
    TLS_CLIENT_AUTH,
    /** A TLS certificate that is registered at the provider (RFC 8705). */
    SELF_SIGNED_TLS_CLIENT_AUTH
}
