package dev.foyer.core.testing;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * A fenced Java block of a Markdown page, set into doc-sample.txt as members of a class or else as statements. One that
 * names its package is a whole file, and may take nothing for granted.
 */
public final class JavaSample extends SimpleJavaFileObject {
    /** One that is marked {@code gateway} needs Spring Cloud, and is held against a test in {@code .ci/moved}. */
    private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```java\\b(?! gateway)[^\\n]*\\n(.*?)^ *```");

    private static final Pattern IMPORT = Pattern.compile("\\bimport (?:static )?[\\w.]+\\.(\\w+|\\*);");

    private final String page;
    private final String source;

    private JavaSample(String page, long line, String code) throws IOException {
        super(URI.create("sample:/" + page + "/" + line + ".java"), Kind.SOURCE);
        this.page = page;
        this.source = isWholeFile(code) ? "\n".repeat((int) line - 1) + code : framed(page, line, code);
    }

    private static boolean isWholeFile(String code) {
        return code.startsWith("package ");
    }

    private static String framed(String page, long line, String code) throws IOException {
        String imports = IMPORT.matcher(code).results().map(MatchResult::group).collect(Collectors.joining());
        // The frame takes up no line, so that the compiler's line numbers are the page's.
        return frameFor(code)
                .replaceAll("//.*|\\R", " ")
                .formatted(
                        page.replaceAll("\\W", "_") + line,
                        imports,
                        "\n".repeat((int) line - 1) + IMPORT.matcher(code).replaceAll(""));
    }

    public static List<JavaSample> in(String page, String markdown) throws IOException {
        List<JavaSample> samples = new ArrayList<>();
        for (MatchResult block : BLOCK.matcher(markdown).results().toList()) {
            long line = markdown.substring(0, block.start(1)).lines().count() + 1;
            JavaSample members = new JavaSample(page, line, block.group(1));
            samples.add(
                    isWholeFile(block.group(1))
                                    || errors(List.of(members), JavacTask::parse)
                                            .isEmpty()
                            ? members
                            : new JavaSample(page, line, "void run() throws Exception {" + block.group(1) + "}"));
        }
        return samples;
    }

    public static List<String> errorsOf(List<JavaSample> samples) throws IOException {
        return errors(samples, JavacTask::analyze);
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return source;
    }

    @Override
    public String getName() {
        return page;
    }

    /** A whole file's public class has no file name to match. */
    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
        return kind == Kind.SOURCE && source.contains("public class " + simpleName + " ");
    }

    /** Without the imports that the code has no use for, since no one module has every library. */
    private static String frameFor(String code) throws IOException {
        try (InputStream frame = JavaSample.class.getResourceAsStream("doc-sample.txt")) {
            return IMPORT.matcher(new String(frame.readAllBytes(), StandardCharsets.UTF_8))
                    .replaceAll(line -> line.group(1).equals("*")
                                    || Pattern.compile("(?<![\\w.])" + line.group(1) + "\\b")
                                            .matcher(code)
                                            .find()
                            ? "$0"
                            : "");
        }
    }

    private interface Phase {
        void run(JavacTask task) throws IOException;
    }

    private static List<String> errors(List<JavaSample> samples, Phase phase) throws IOException {
        DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
        List<String> options = List.of("-proc:none", "-classpath", System.getProperty("java.class.path"));
        phase.run((JavacTask) ToolProvider.getSystemJavaCompiler().getTask(null, null, found, options, null, samples));
        return found.getDiagnostics().stream()
                .filter(problem -> problem.getKind() == Diagnostic.Kind.ERROR)
                .map(problem -> "%s:%d: %s"
                        .formatted(
                                problem.getSource() == null
                                        ? "javac"
                                        : problem.getSource().getName(),
                                problem.getLineNumber(),
                                problem.getMessage(Locale.ROOT)))
                .toList();
    }
}
