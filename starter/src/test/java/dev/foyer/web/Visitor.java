package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.Endpoint;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.TestApp;
import java.time.Duration;
import java.util.Map;

/** Someone who has signed in to an app with a {@link SessionDesk}, and got a token that lives for ten minutes. */
final class Visitor {
    static final Duration UNTIL_DUE = Duration.ofMinutes(9);
    static final Duration UNTIL_EXPIRY = Duration.ofMinutes(10);
    static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

    final HttpBrowser browser;
    final String firstToken;
    private final Endpoint tokenEndpoint;
    private final int callsAtLogin;

    Visitor(TestApp app) {
        app.provider().tokenLifetime(UNTIL_EXPIRY);
        browser = app.browser();
        firstToken = browser.open("/desk/token").body();
        assertThat(firstToken).startsWith("access-");
        tokenEndpoint = app.provider().tokenEndpoint();
        callsAtLogin = tokenEndpoint.requests().size();
    }

    static Visitor as(TestApp app, String subject, Map<String, ?> claims) {
        app.provider().signsIn(subject, claims);
        return new Visitor(app);
    }

    String read(String path) {
        return browser.get(path).body();
    }

    String state() {
        return read("/public/state");
    }

    int refreshes() {
        return tokenEndpoint.requests().size() - callsAtLogin;
    }

    void assertIsNewToken(String token) {
        assertThat(token).startsWith("access-").isNotEqualTo(firstToken);
    }
}
