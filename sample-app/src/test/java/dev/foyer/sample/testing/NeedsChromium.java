package dev.foyer.sample.testing;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Skips a test class on a machine without Chromium, and says what to install. */
public final class NeedsChromium implements ExecutionCondition {
    // Maven prints no reason for a skip, and sends System.err to a file.
    private static final PrintStream CONSOLE =
            new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        if (Chromium.isInstalled()) {
            return ConditionEvaluationResult.enabled("Chromium is installed");
        }
        String reason = context.getDisplayName() + " is skipped: it needs chromium and chromedriver on the PATH."
                + " On Debian, run: apt-get install chromium chromium-driver";
        CONSOLE.println(reason);
        return ConditionEvaluationResult.disabled(reason);
    }
}
