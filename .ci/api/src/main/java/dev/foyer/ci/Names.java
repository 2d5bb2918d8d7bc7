package dev.foyer.ci;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.springframework.boot.configurationmetadata.ConfigurationMetadataProperty;
import org.springframework.boot.configurationmetadata.ConfigurationMetadataRepositoryJsonBuilder;
import org.springframework.boot.configurationmetadata.Deprecation;

/** What apps rely on by name, where no compiler sees it: settings, error codes and auto-configurations. */
final class Names {
    private static final String ERROR_CODE = "dev.foyer.core.internal.ErrorCode";
    private static final String METADATA = "META-INF/spring-configuration-metadata.json";
    private static final String IMPORTS =
            "META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports";
    private static final Pattern OWN_TYPE = Pattern.compile("dev\\.foyer\\.[\\w.$]+");

    /** What is known of each name, which must stay as it is. */
    private final Map<String, String> details = new TreeMap<>();

    private Names() {}

    static Names of(Build build) throws IOException, ReflectiveOperationException {
        Names names = new Names();
        try (URLClassLoader classes = build.classLoader()) {
            names.addSettings(build, classes);
            names.addErrorCodes(classes);
            names.addAutoConfigurations(build);
        }
        for (String kind : List.of("Setting foyer.providers.*.", "Error code ", "Auto-configuration ")) {
            if (names.details.keySet().stream().noneMatch(name -> name.startsWith(kind))) {
                throw new IllegalStateException("Found no \"" + kind + "...\" in " + build.root());
            }
        }
        return names;
    }

    List<String> breaksIn(Names current) {
        List<String> breaks = new ArrayList<>();
        details.forEach((name, before) -> {
            String now = current.details.get(name);
            if (now == null) {
                breaks.add(name + " is gone");
            } else if (!now.equals(before)) {
                breaks.add(name + " was " + before + ", and is now " + now);
            }
        });
        return breaks;
    }

    private void addSettings(Build build, ClassLoader classes) throws IOException, ClassNotFoundException {
        ConfigurationMetadataRepositoryJsonBuilder metadata = ConfigurationMetadataRepositoryJsonBuilder.create();
        for (Path file : build.resources(METADATA)) {
            try (InputStream json = Files.newInputStream(file)) {
                metadata.withJsonResource(json);
            }
        }
        for (ConfigurationMetadataProperty setting :
                metadata.build().getAllProperties().values()) {
            // This level marks a setting that is no longer bound.
            if (!setting.isDeprecated() || setting.getDeprecation().getLevel() != Deprecation.Level.ERROR) {
                addSetting(setting, classes);
            }
        }
    }

    private void addSetting(ConfigurationMetadataProperty setting, ClassLoader classes) throws ClassNotFoundException {
        String name = "Setting " + setting.getId();
        String type = String.valueOf(setting.getType());
        // Settings files name an enum's values but never its class, which is free to move.
        details.put(name, OWN_TYPE.matcher(type).replaceAll("(Foyer's type)") + " with " + defaultOf(setting));
        for (MatchResult own : OWN_TYPE.matcher(type).results().toList()) {
            Class<?> ownType = classes.loadClass(own.group());
            if (ownType.isEnum()) {
                for (Object value : ownType.getEnumConstants()) {
                    details.put(name + "=" + ((Enum<?>) value).name(), "");
                }
            }
        }
    }

    private static String defaultOf(ConfigurationMetadataProperty setting) {
        Object value = setting.getDefaultValue();
        return value == null
                ? "no default"
                : "the default " + (value instanceof Object[] list ? Arrays.toString(list) : value);
    }

    private void addErrorCodes(ClassLoader classes) throws ReflectiveOperationException {
        Class<?> codes = classes.loadClass(ERROR_CODE);
        Method code = codes.getMethod("code");
        for (Object constant : codes.getEnumConstants()) {
            details.put("Error code " + code.invoke(constant), "");
        }
    }

    private void addAutoConfigurations(Build build) throws IOException {
        for (Path file : build.resources(IMPORTS)) {
            Files.readAllLines(file).stream()
                    .map(line -> line.replaceFirst("#.*", "").strip())
                    .filter(line -> !line.isEmpty())
                    .forEach(name -> details.put("Auto-configuration " + name, ""));
        }
    }
}
