package dev.foyer.autoconfigure;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.boot.configurationmetadata.ConfigurationMetadataProperty;
import org.springframework.boot.configurationmetadata.ConfigurationMetadataRepositoryJsonBuilder;
import org.springframework.util.StringUtils;

/** The generated metadata, read by the library that Spring Boot offers to tools. */
final class Metadata {
    // The compiler merges that file, and sees no reason to run when no Java has changed.
    static final String ADDITIONAL = "additional-spring-configuration-metadata.json (mvn clean after editing it)";
    static final String PROVIDER = "foyer.providers.*.";
    static final Path FILE = Path.of("target/classes/META-INF/spring-configuration-metadata.json");
    static final Map<String, ConfigurationMetadataProperty> SETTINGS = read();

    private Metadata() {}

    /** The settings that have a fixed default, each with it as it would be written in a properties file. */
    static Map<String, String> defaults() {
        Map<String, String> defaults = new TreeMap<>();
        SETTINGS.forEach((name, setting) -> {
            Object value = setting.getDefaultValue();
            if (value != null) {
                defaults.put(
                        name,
                        value instanceof Object[] list
                                ? StringUtils.arrayToCommaDelimitedString(list)
                                : value.toString());
            }
        });
        defaults.values().removeIf(String::isEmpty);
        return defaults;
    }

    private static Map<String, ConfigurationMetadataProperty> read() {
        try (InputStream json = Files.newInputStream(FILE)) {
            return new TreeMap<>(ConfigurationMetadataRepositoryJsonBuilder.create(json)
                    .build()
                    .getAllProperties());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
