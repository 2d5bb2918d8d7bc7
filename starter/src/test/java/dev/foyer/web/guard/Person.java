package dev.foyer.web.guard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.TestApp;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Who is asking. */
enum Person {
    STRANGER,
    CLERK,
    ADMIN;

    HttpBrowser at(TestApp app) {
        HttpBrowser browser = app.browser();
        if (this != STRANGER) {
            String name = name().toLowerCase(Locale.ROOT);
            app.provider().signsIn(name, Map.of("roles", List.of(name)));
            browser.open("/oauth/login/work");
            assertThat(browser.send("GET", "/oauth/session").json()).containsEntry("authenticated", true);
        }
        return browser;
    }
}
