package dev.foyer.web;

import dev.foyer.core.internal.settings.AuthParameters;
import dev.foyer.core.internal.text.Text;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one login asks for, on top of its provider's settings. Immutable.
 *
 * <pre>{@code
 * session.loginUrl(LoginOptions.of("work").parameter("prompt", "select_account").returnTo("/profile"));
 * }</pre>
 */
public final class LoginOptions {
    private final String providerId;
    private final @Nullable String returnTo;
    private final Map<String, String> parameters;
    private final Set<String> scopes;

    private LoginOptions(
            String providerId, @Nullable String returnTo, Map<String, String> parameters, Set<String> scopes) {
        this.providerId = providerId;
        this.returnTo = returnTo;
        this.parameters = parameters;
        this.scopes = scopes;
    }

    /** A login with this provider, which asks for nothing more yet. */
    public static LoginOptions of(String providerId) {
        return new LoginOptions(Objects.requireNonNull(providerId, "providerId"), null, Map.of(), Set.of());
    }

    /** Where the login ends: a path as a controller maps it, with any query and fragment. What is no path of this app means the root. Default: the current page. */
    public LoginOptions returnTo(String path) {
        return new LoginOptions(providerId, Objects.requireNonNull(path, "path"), parameters, scopes);
    }

    /**
     * Adds a parameter to the authorization request. One that the provider's settings fix keeps their value.
     *
     * @throws IllegalArgumentException for a parameter of the protocol, such as {@code state} or {@code max_age}
     */
    public LoginOptions parameter(String name, String value) {
        String objection = name.isBlank() ? "has no name." : AuthParameters.objectionTo(name.strip());
        if (objection != null) {
            throw new IllegalArgumentException("The parameter " + Text.quote(name) + " " + objection);
        }
        Map<String, String> more = new LinkedHashMap<>(parameters);
        more.put(name.strip(), Objects.requireNonNull(value, "value"));
        return new LoginOptions(providerId, returnTo, Collections.unmodifiableMap(more), scopes);
    }

    /** Asks for these scopes too, beside the provider's own. */
    public LoginOptions scopes(String... further) {
        Set<String> more =
                Text.words(Stream.concat(scopes.stream(), Stream.of(further)).toList());
        if (!AuthParameters.areScopes(more)) {
            throw new IllegalArgumentException(
                    "A scope may hold only printable ASCII characters, without quotes or backslashes.");
        }
        return new LoginOptions(providerId, returnTo, parameters, more);
    }

    public String providerId() {
        return providerId;
    }

    /** What {@link #returnTo} was given; null for the current page. */
    public @Nullable String returnPath() {
        return returnTo;
    }

    public Map<String, String> parameters() {
        return parameters;
    }

    /** What {@link #scopes} was given. */
    public Set<String> furtherScopes() {
        return scopes;
    }

    /** Without the parameters, which may name the person. */
    @Override
    public String toString() {
        return "LoginOptions[" + providerId + "]";
    }
}
