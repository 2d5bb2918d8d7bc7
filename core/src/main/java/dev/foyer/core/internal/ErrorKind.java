package dev.foyer.core.internal;

/** What an error means to the person in front of the browser. Many codes share a kind. The names are public, in message keys. */
public enum ErrorKind {
    /** The login took longer than its state lives. */
    TOO_SLOW,
    /** The browser did not present the cookie of the login. */
    NO_COOKIE,
    /** The login has been finished before. */
    ALREADY_USED,
    /** The request is not one that a login of this app leads to. */
    BAD_REQUEST,
    /** The person, or the provider on their behalf, said no. */
    CANCELLED,
    /** The person is known, and may not enter. */
    NOT_ALLOWED,
    /** The provider refused the app, or answered in a way that cannot be trusted. */
    BAD_REPLY,
    /** The app's settings do not fit the provider or the deployment. */
    MISCONFIGURED,
    /** Something that the login depends on is down. Trying again later can work. */
    UNAVAILABLE,
    /** There is no session, or no longer one. */
    SIGNED_OUT
}
