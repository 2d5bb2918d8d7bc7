package dev.foyer.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.internal.ErrorCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the pages that list error codes and tests to the source, and all pages to their links. */
class DocsTest {
    private static final Path ROOT = Path.of("..");
    private static final List<String> MODULES = List.of("core", "autoconfigure", "starter", "sample-app");
    private static final String CODE_WITH_CAUSE_AND_FIX = "(?m)^\\| `(\\w+)` \\| [^|]+ \\| [^|]+ \\|$";
    private static final String NAMED_TEST = "`(\\w+Test\\.\\w+)`";
    private static final String DECLARED_TEST = "(?s)@(?:Parameterized)?Test\\b.*?\\bvoid (\\w+)\\(";
    private static final String RELATIVE_LINK = "\\]\\((?!\\w+:)([^)]+)\\)";
    private static final String HEADING = "(?m)^#+ (.+)$";
    private static final String FENCED_CODE = "(?ms)^ *```.*?^ *```";
    private static final Path CONTENTS = ROOT.resolve("docs/README.md");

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

    @Test
    void everyRelativeLinkLeadsToAFileAndToItsHeading() throws IOException {
        List<Path> pages = new ArrayList<>(manual());
        Stream.of("README.md", "CONTRIBUTING.md", "SECURITY.md")
                .map(ROOT::resolve)
                .forEach(pages::add);
        List<String> broken = new ArrayList<>();

        for (Path page : pages) {
            for (String link : find(RELATIVE_LINK, proseOf(page))) {
                if (!leadsSomewhere(page, link)) {
                    broken.add(ROOT.relativize(page) + ": " + link);
                }
            }
        }

        assertThat(broken).isEmpty();
    }

    @Test
    void theContentsListEveryPage() throws IOException {
        List<Path> listed = find(RELATIVE_LINK, proseOf(CONTENTS)).stream()
                .map(link -> fileOf(CONTENTS, link))
                .toList();

        assertThat(manual())
                .filteredOn(page -> !page.equals(CONTENTS))
                .isNotEmpty()
                .isSubsetOf(listed);
    }

    private static List<Path> manual() throws IOException {
        try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
            return files.filter(file -> file.toString().endsWith(".md")).toList();
        }
    }

    private static boolean leadsSomewhere(Path page, String link) throws IOException {
        Path file = fileOf(page, link);
        int hash = link.indexOf('#');
        return Files.exists(file) && (hash < 0 || anchorsOf(file).contains(link.substring(hash + 1)));
    }

    private static Path fileOf(Path page, String link) {
        String path = link.replaceFirst("#.*", "");
        return path.isEmpty() ? page : page.resolveSibling(path).normalize();
    }

    /** As GitHub makes them: from a heading's text in lower case, with no punctuation and with dashes for spaces. */
    private static List<String> anchorsOf(Path page) throws IOException {
        return find(HEADING, proseOf(page)).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("\\]\\([^)]*\\)|[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static String proseOf(Path page) throws IOException {
        return Files.readString(page).replaceAll(FENCED_CODE, "");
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
        return find(regex, Files.readString(file));
    }

    private static List<String> find(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
