package dev.foyer.core.provider.internal;

import java.util.Set;

/** Who may enter. An empty set is no rule; all but the roles are in lower case. */
public record AllowRules(Set<String> emails, Set<String> emailDomains, Set<String> roles, Set<String> tenants) {}
