package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.JavaSample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Here the optional libraries are on the class path. The test kit is not, and compiles its three pages itself. */
class DocSamplesTest {

    @Test
    void everyJavaSampleCompiles() throws IOException {
        List<JavaSample> samples = new ArrayList<>();
        try (Stream<Path> docs = Files.walk(Path.of("../docs"))) {
            for (Path page : Stream.concat(Stream.of(Path.of("../README.md")), docs)
                    .filter(file -> file.toString().endsWith(".md")
                            && !file.endsWith("testing.md")
                            && !file.endsWith("development.md")
                            && !file.endsWith("tutorial.md"))
                    .toList()) {
                samples.addAll(JavaSample.in(page.getFileName().toString(), Files.readString(page)));
            }
        }

        assertThat(samples).isNotEmpty();
        assertThat(JavaSample.errorsOf(samples))
                .as("Errors in samples. What they may take for granted is in doc-sample.txt")
                .isEmpty();
    }

    @Test
    void namesThePageAndLineOfABrokenSample() throws IOException {
        String page = """
                1. In a list:

                   ```java
                   session.user();
                   session.noSuchMethod();
                   ```
                """;

        assertThat(JavaSample.errorsOf(JavaSample.in("page.md", page)))
                .singleElement()
                .asString()
                .startsWith("page.md:5:")
                .contains("noSuchMethod");
    }
}
