package dev.foyer.core.provider;

/** A published set of demands on a client. */
public enum SecurityProfile {
    /** The FAPI 2.0 Security Profile. */
    FAPI2
}
