package dev.foyer.core.internal.settings;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What an authorization request may be given from outside the protocol: by a setting, a link or the app's code. */
public final class AuthParameters {
    private static final Set<String> OWN = Set.of(
            "response_type",
            "client_id",
            "client_secret",
            "redirect_uri",
            "scope",
            "state",
            "nonce",
            "code_challenge",
            "code_challenge_method",
            "request",
            "request_uri",
            "dpop_jkt");

    /** As extras, these would be sent and not enforced. By their letters, to catch misspelt ones too. */
    private static final Map<String, String> WITH_A_SETTING = Map.of(
            "responsemode",
            "response-mode",
            "maxage",
            "max-age",
            "acrvalues",
            "acr-values",
            "claims",
            "claims-request");

    private AuthParameters() {}

    /** The rest of a sentence about a parameter that may not be added, else null. */
    public static @Nullable String objectionTo(String name) {
        String lowerCase = name.toLowerCase(Locale.ROOT);
        String setting = WITH_A_SETTING.get(lowerCase.replaceAll("[-_.]", ""));
        if (setting != null) {
            return "has a setting of its own. Use " + setting + ".";
        }
        return OWN.contains(lowerCase) ? "belongs to the protocol, and Foyer sets it. Remove it." : null;
    }

    public static void checkScopes(Collection<String> scopes, String setting, Problems problems) {
        problems.check(
                areScopes(scopes), setting, "may hold only printable ASCII characters, without quotes or backslashes.");
    }

    /** RFC 6749 section 3.3. */
    public static boolean areScopes(Collection<String> scopes) {
        return scopes.stream().allMatch(scope -> scope.matches("[!#-\\[\\]-~]+"));
    }
}
