package dev.foyer.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Everything that is wrong with a set of settings. Thrown while things are built, never during a login. */
public final class InvalidSettingsException extends IllegalArgumentException {

    private final Map<String, String> problems;

    public InvalidSettingsException(Map<String, String> problems) {
        super(problems.entrySet().stream()
                .map(problem -> problem.getKey() + " " + problem.getValue())
                .collect(Collectors.joining("\n")));
        this.problems = Collections.unmodifiableMap(new LinkedHashMap<>(problems));
    }

    /** By property name, the rest of a sentence that says what is wrong and how to fix it. */
    public Map<String, String> problems() {
        return problems;
    }
}
