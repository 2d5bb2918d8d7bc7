package dev.foyer.core.provider.internal;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** A provider's own words for standard ones, each mapped from theirs to the standard. */
public record Dialect(Map<String, String> scopes, Map<String, String> errors) {

    /** The granted scopes under both names. */
    public Set<String> withStandardScopes(Set<String> granted) {
        Set<String> all = new LinkedHashSet<>(granted);
        granted.forEach(scope -> all.add(scopes.getOrDefault(scope, scope)));
        return all;
    }

    public String standardError(String error) {
        return errors.getOrDefault(error, error);
    }
}
