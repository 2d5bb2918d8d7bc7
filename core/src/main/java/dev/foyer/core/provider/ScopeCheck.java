package dev.foyer.core.provider;

/** What happens when a provider grants fewer scopes than were asked for. */
public enum ScopeCheck {
    WARN,
    STRICT,
    OFF
}
