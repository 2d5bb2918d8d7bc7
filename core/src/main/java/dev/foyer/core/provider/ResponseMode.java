package dev.foyer.core.provider;

/** How the provider's answer comes back through the browser. */
public enum ResponseMode {
    /** In the query of a redirect. */
    QUERY,
    /** In a form that the browser posts. */
    FORM_POST,
    /** As a signed JWT in the query (JARM). */
    JWT,
    /** As a signed JWT in a form that the browser posts (JARM). */
    FORM_POST_JWT
}
