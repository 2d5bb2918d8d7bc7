package dev.foyer.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.internal.ErrorCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the pages that list error codes and tests to the source. */
class DocsTest {
    private static final Path ROOT = Path.of("..");
    private static final List<String> MODULES = List.of("core", "autoconfigure", "starter", "sample-app");
    private static final String CODE_WITH_CAUSE_AND_FIX = "(?m)^\\| `(\\w+)` \\| [^|]+ \\| [^|]+ \\|$";
    private static final String NAMED_TEST = "`(\\w+Test\\.\\w+)`";
    private static final String DECLARED_TEST = "(?s)@(?:Parameterized)?Test\\b.*?\\bvoid (\\w+)\\(";

    @Test
    void troubleshootingGivesEachErrorCodeOneCauseAndFixAndListsNoOther() throws IOException {
        assertThat(find(CODE_WITH_CAUSE_AND_FIX, ROOT.resolve("docs/reference/troubleshooting.md")))
                .containsExactlyInAnyOrderElementsOf(
                        Arrays.stream(ErrorCode.values()).map(ErrorCode::code).toList());
    }

    @Test
    void everyTestThatTheSecurityModelNamesExists() throws IOException {
        List<String> missing = new ArrayList<>(find(NAMED_TEST, ROOT.resolve("docs/reference/security.md")));
        assertThat(missing).isNotEmpty();

        for (String module : MODULES) {
            missing.removeAll(testsOf(module));
        }

        assertThat(missing).isEmpty();
    }

    private static List<String> testsOf(String module) throws IOException {
        List<String> tests = new ArrayList<>();
        try (Stream<Path> files = Files.walk(ROOT.resolve(module).resolve("src/test/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String type = file.getFileName().toString().replace(".java", "");
                find(DECLARED_TEST, file).forEach(method -> tests.add(type + "." + method));
            }
        }
        return tests;
    }

    private static List<String> find(String regex, Path file) throws IOException {
        return Pattern.compile(regex)
                .matcher(Files.readString(file))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
