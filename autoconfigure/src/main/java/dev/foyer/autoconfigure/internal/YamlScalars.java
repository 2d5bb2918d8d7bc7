package dev.foyer.autoconfigure.internal;

import java.io.IOException;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.io.Resource;

/** YAML turns 0123 into 83 and 1.10 into 1.1, so a value that is no longer text is compared with its file. */
final class YamlScalars {

    private YamlScalars() {}

    /** Whether YAML changed the setting, or a property that one of its placeholders names. */
    static boolean wasChanged(ConfigurationProperty setting, Iterable<ConfigurationPropertySource> sources) {
        Stream<ConfigurationProperty> named = AsTyped.PLACEHOLDER
                .matcher(setting.getValue().toString())
                .results()
                .map(placeholder -> ConfigurationPropertyName.adapt(placeholder.group(1), '.'))
                .flatMap(name -> StreamSupport.stream(sources.spliterator(), false)
                        .map(source -> source.getConfigurationProperty(name))
                        .filter(Objects::nonNull)
                        .limit(1));
        return Stream.concat(Stream.of(setting), named).anyMatch(YamlScalars::differsFromItsFile);
    }

    private static boolean differsFromItsFile(ConfigurationProperty property) {
        Object value = property.getValue();
        Origin origin = property.getOrigin() instanceof PropertySourceOrigin wrapper
                ? wrapper.getOrigin()
                : property.getOrigin();
        if (!(value instanceof Number || value instanceof Boolean) || !(origin instanceof TextResourceOrigin file)) {
            return false;
        }
        Resource resource = file.getResource();
        TextResourceOrigin.Location place = file.getLocation();
        if (resource == null || place == null) {
            return true;
        }
        // The place of a value with an anchor is that of the anchor.
        String unchanged =
                ".{" + place.getColumn() + "}(&\\S+\\s+)?" + Pattern.quote(value.toString()) + "([\\s,\\]}].*)?";
        try {
            return AsTyped.decode(resource.getContentAsByteArray())
                    .lines()
                    .skip(place.getLine())
                    .limit(1)
                    .noneMatch(line -> line.matches(unchanged));
        } catch (IOException e) {
            return true;
        }
    }
}
