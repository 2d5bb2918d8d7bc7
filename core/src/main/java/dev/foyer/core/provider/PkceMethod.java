package dev.foyer.core.provider;

/** How the PKCE challenge is made from the verifier (RFC 7636). */
public enum PkceMethod {
    S256,
    /** Sends the verifier itself through the browser. Only for a provider that knows nothing else. */
    PLAIN
}
