package dev.foyer.test;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.JavaSample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TestingPageTest {

    @ParameterizedTest
    @ValueSource(strings = {"guides/testing.md", "start/development.md", "start/tutorial.md"})
    void everyJavaSampleCompiles(String page) throws IOException {
        List<JavaSample> samples = JavaSample.in(page, Files.readString(Path.of("../docs", page)));

        assertThat(samples).isNotEmpty();
        assertThat(JavaSample.errorsOf(samples))
                .as("Errors in samples. What they may take for granted is in doc-sample.txt")
                .isEmpty();
    }
}
