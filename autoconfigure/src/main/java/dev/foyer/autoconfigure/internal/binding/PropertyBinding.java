package dev.foyer.autoconfigure.internal.binding;

import dev.foyer.autoconfigure.internal.properties.FoyerProperties;
import dev.foyer.autoconfigure.internal.properties.Given;
import dev.foyer.core.internal.settings.Problems;
import dev.foyer.core.internal.text.JsonObject;
import dev.foyer.core.internal.text.Text;
import dev.foyer.core.provider.ResponseMode;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.PlaceholdersResolver;
import org.springframework.boot.context.properties.bind.PropertySourcesPlaceholdersResolver;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.ClassUtils;

/** Binds {@code foyer.*} without stopping at the first bad value. No message repeats a value, which may be a secret. */
public final class PropertyBinding extends AbstractBindHandler {

    private static final String PREFIX = "foyer";
    private static final Pattern LAX_UNLESS_SET = Pattern.compile(
            "foyer\\.(guard|session\\.device-bound|providers\\..+\\.(trust-roles|login)|apis\\..+\\.token)");

    private final PlaceholdersResolver placeholders;
    private final Problems problems;
    private final UnknownKeys unknownKeys = new UnknownKeys();

    private PropertyBinding(PlaceholdersResolver placeholders, Problems problems) {
        this.placeholders = placeholders;
        this.problems = problems;
    }

    public static FoyerProperties bind(ConfigurableEnvironment environment, Problems problems) {
        PropertyBinding binding = new PropertyBinding(new PropertySourcesPlaceholdersResolver(environment), problems);
        // Trimmed before it is converted, so that a time or a choice may have stray spaces too.
        Binder binder = new Binder(ConfigurationPropertySources.get(environment), value -> {
            Object resolved = binding.placeholders.resolvePlaceholders(value);
            return resolved instanceof CharSequence text ? AsTyped.trim(text.toString()) : resolved;
        });
        FoyerProperties properties = binder.bindOrCreate(PREFIX, Bindable.of(FoyerProperties.class), binding);
        binding.unknownKeys.find(environment, ConfigurationPropertyName.of(PREFIX), binding::report);
        return properties;
    }

    @Override
    public <T> Bindable<T> onStart(ConfigurationPropertyName name, Bindable<T> target, BindContext context) {
        unknownKeys.asked(name, target.getType().toClass());
        return target;
    }

    @Override
    public Object onSuccess(ConfigurationPropertyName name, Bindable<?> target, BindContext context, Object result) {
        ConfigurationProperty source = context.getConfigurationProperty();
        Consumer<String> report = problem -> report(name, problem);
        // After a group or a list of items, the context still holds the last value inside it.
        if (source != null && source.getName().equals(name)) {
            Given.ifSet(ParameterNames.problem(source), report);
            // To a switch or a choice, yes and off mean what YAML takes them for.
            if (!(result instanceof Boolean || result instanceof Enum)
                    && YamlScalars.wasChanged(source, context.getSources())) {
                report.accept("was read by YAML as a number or a boolean, which changed it. Put it in quotes.");
            }
        }
        // A list that was given as one value is converted whole, without a call for each item.
        List<String> texts =
                JsonObject.stringsOf(result).stream().map(AsTyped::trim).toList();
        texts.forEach(text -> Given.ifSet(AsTyped.problem(name.toString(), text), report));
        Given.ifSet(CutNames.problem(name, texts, context.getSources()), report);
        return result instanceof List<?> items
                ? items.stream()
                        .map(item -> item instanceof String text ? AsTyped.trim(text) : item)
                        .toList()
                : result;
    }

    @Override
    public @Nullable Object onFailure(
            ConfigurationPropertyName name, Bindable<?> target, BindContext context, Exception error) {
        ConfigurationProperty source = context.getConfigurationProperty();
        if (source != null && source.getName().equals(name)) {
            String text = String.valueOf(placeholders.resolvePlaceholders(source.getValue()));
            // JARM has two names for this mode.
            if (target.getType().toClass() == ResponseMode.class
                    && AsTyped.trim(text).matches("(?i)query[._-]jwt")) {
                return ResponseMode.JWT;
            }
            if (name.toString().equals("foyer.store.cache")) {
                // YAML turns off into false.
                if (AsTyped.trim(text).matches("(?i)off|false")) {
                    return Duration.ZERO;
                }
                report(name, "must be off, or a time such as 500ms or 1s.");
            }
            Given.ifSet(AsTyped.problem(name.toString(), text), problem -> report(name, problem));
        }
        report(name, "must be " + expected(target.getType().toClass()) + ".");
        return null;
    }

    /** A blank value is usually a variable that was not set, and must not pass for the laxer choice. */
    @Override
    public void onFinish(
            ConfigurationPropertyName name, Bindable<?> target, BindContext context, @Nullable Object result) {
        ConfigurationProperty source = context.getConfigurationProperty();
        if (source != null
                && source.getName().equals(name)
                && LAX_UNLESS_SET.matcher(name.toString()).matches()
                && AsTyped.trim(String.valueOf(placeholders.resolvePlaceholders(source.getValue())))
                        .isEmpty()) {
            report(name, "is empty. It must be " + expected(target.getType().toClass()) + ".");
        }
    }

    private void report(ConfigurationPropertyName name, String problem) {
        problems.add(
                Text.oneLine(name.toString()
                        .substring(Math.min(PREFIX.length() + 1, name.toString().length()))),
                problem);
    }

    private static String expected(Class<?> type) {
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .map(Text::kebab)
                    .collect(Collectors.joining(", ", "one of ", ""));
        }
        return switch (ClassUtils.resolvePrimitiveIfNecessary(type).getSimpleName()) {
            case "Boolean" -> "true or false";
            case "Integer" -> "a whole number";
            case "Duration" -> "a time such as 30s, 5m or 12h";
            case "DataSize" -> "a size such as 64MB";
            case "List" -> "a list of values, numbered from 0 without gaps";
            case "String" -> "a single value";
            default -> "a group of settings, not a single value";
        };
    }
}
