package dev.foyer.autoconfigure.internal;

import dev.foyer.core.internal.JsonObject;
import dev.foyer.core.internal.Problems;
import dev.foyer.core.internal.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.ClassUtils;

/** Binds {@code foyer.*} without stopping at the first bad value. No message repeats a value, which may be a secret. */
final class PropertyBinding extends AbstractBindHandler {

    private static final String PREFIX = "foyer";

    private final Problems problems;
    private final UnknownKeys unknownKeys = new UnknownKeys();

    private PropertyBinding(Problems problems) {
        this.problems = problems;
    }

    static FoyerProperties bind(ConfigurableEnvironment environment, Problems problems) {
        PropertyBinding binding = new PropertyBinding(problems);
        FoyerProperties properties =
                Binder.get(environment).bindOrCreate(PREFIX, Bindable.of(FoyerProperties.class), binding);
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
        if (!(result instanceof String || result instanceof List)) {
            return result;
        }
        for (String text : JsonObject.stringsOf(result)) {
            // A list that was given as one value is converted whole, without a call for each item.
            Given.ifSet(
                    AsTyped.problem(name, AsTyped.trim(text), context.getConfigurationProperty()),
                    problem -> report(name, problem));
        }
        return result instanceof String text
                ? AsTyped.trim(text)
                : JsonObject.stringsOf(result).stream().map(AsTyped::trim).toList();
    }

    @Override
    public @Nullable Object onFailure(
            ConfigurationPropertyName name, Bindable<?> target, BindContext context, Exception error) {
        report(name, "must be " + expected(target.getType().toClass()) + ".");
        return null;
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
                    .map(constant ->
                            constant.toString().toLowerCase(Locale.ROOT).replace('_', '-'))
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
