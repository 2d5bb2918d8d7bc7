package dev.foyer.autoconfigure.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.io.Resource;

/** Checks that the text of a setting is the text that its author meant. No message repeats it. */
final class AsTyped {

    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([\\w.-]+)}");
    private static final Pattern QUOTED = Pattern.compile("\".*\"|'.*'", Pattern.DOTALL);
    private static final Pattern CREDENTIAL = Pattern.compile(".*\\.(client-id|client-secret|keys\\[\\d+])");

    /** What editors and copying leave around a value: spaces, line ends, no-break and zero-width spaces, a byte-order mark. */
    private static final Pattern PADDING =
            Pattern.compile("^[\\s\\p{Z}\\p{Cf}]++|(?<![\\s\\p{Z}\\p{Cf}])[\\s\\p{Z}\\p{Cf}]++$");

    private AsTyped() {}

    static String trim(String text) {
        return PADDING.matcher(text).replaceAll("");
    }

    /** The rest of a sentence about the setting, or null if all is well. */
    static @Nullable String problem(
            ConfigurationPropertyName name, String text, @Nullable ConfigurationProperty source) {
        // Boot's binder leaves a placeholder that it cannot resolve in the value.
        Matcher placeholder = PLACEHOLDER.matcher(text);
        if (placeholder.find()) {
            return "refers to " + placeholder.group(1)
                    + ", which is not set. Set that environment variable or property.";
        }
        if (source != null && wasChangedByYaml(source)) {
            return "was read by YAML as a number or a boolean, which changed it. Put it in quotes.";
        }
        return CREDENTIAL.matcher(name.toString()).matches()
                        && QUOTED.matcher(text).matches()
                ? "has quotes around it, which are part of the value outside YAML. Remove them."
                : null;
    }

    /** YAML turns 0123 into 83 and 1.10 into 1.1, so a value that is no longer text is compared with its file. */
    private static boolean wasChangedByYaml(ConfigurationProperty source) {
        if (!(source.getValue() instanceof Number || source.getValue() instanceof Boolean)) {
            return false;
        }
        Origin origin =
                source.getOrigin() instanceof PropertySourceOrigin wrapper ? wrapper.getOrigin() : source.getOrigin();
        if (!(origin instanceof TextResourceOrigin file)) {
            return false;
        }
        Resource resource = file.getResource();
        TextResourceOrigin.Location place = file.getLocation();
        try {
            String line = resource == null || place == null
                    ? ""
                    : resource.getContentAsString(UTF_8)
                            .lines()
                            .skip(place.getLine())
                            .findFirst()
                            .orElse("");
            int column = Math.min(line.length(), place == null ? 0 : place.getColumn());
            return !line.substring(column)
                    .matches(Pattern.quote(source.getValue().toString()) + "([\\s,\\]}].*)?");
        } catch (IOException e) {
            return true;
        }
    }
}
