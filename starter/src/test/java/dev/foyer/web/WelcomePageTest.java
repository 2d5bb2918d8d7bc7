package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.web.testing.TestApp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WelcomePageTest {
    @Test
    void servesTheWelcomePageWhenTheRootIsPublic(@TempDir Path site) throws IOException {
        Files.writeString(site.resolve("index.html"), "Welcome");
        Files.writeString(site.resolve("other.html"), "Private");
        try (TestApp app = new TestApp()
                .with("foyer.public-paths=/", "spring.web.resources.static-locations=" + site.toUri())
                .start()) {
            assertThat(app.browser().get("/").body()).isEqualTo("Welcome");
            assertThat(app.browser().send("GET", "/other.html").refusal()).isEqualTo("401 login_required");
        }
    }
}
