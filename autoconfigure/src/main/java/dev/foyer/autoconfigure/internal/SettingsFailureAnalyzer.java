package dev.foyer.autoconfigure.internal;

import dev.foyer.core.InvalidSettingsException;
import java.util.stream.Collectors;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Prints bad settings as a list in place of a stack trace. */
final class SettingsFailureAnalyzer extends AbstractFailureAnalyzer<InvalidSettingsException> {

    @Override
    protected FailureAnalysis analyze(Throwable rootFailure, InvalidSettingsException cause) {
        String list = cause.problems().entrySet().stream()
                .map(problem -> "  - " + problem.getKey() + " " + problem.getValue())
                .collect(Collectors.joining("\n"));
        return new FailureAnalysis(
                "Foyer cannot start with these settings:\n\n" + list, "Correct them and start again.", cause);
    }
}
