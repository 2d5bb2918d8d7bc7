package dev.foyer.core.token;

/** Which of a login's tokens is meant. */
public enum TokenKind {
    ACCESS,
    REFRESH
}
