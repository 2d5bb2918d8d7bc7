package dev.foyer.kit;

import static dev.foyer.test.MockOAuthUser.oauthUser;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foyer.core.testing.MovableClock;
import dev.foyer.test.EmbeddedProvider;
import dev.foyer.test.WithEmbeddedProvider;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
@WithEmbeddedProvider
class WholeLoginTest {
    private final HttpClient browser = HttpClient.newBuilder()
            .cookieHandler(new CookieManager())
            .followRedirects(HttpClient.Redirect.NORMAL)
            .build();

    @LocalServerPort
    int port;

    @Autowired
    EmbeddedProvider provider;

    @Autowired
    MovableClock clock;

    @TestConfiguration
    static class Time {
        @Bean
        MovableClock clock() {
            return new MovableClock();
        }
    }

    @Test
    void signsInTheChosenPersonRefreshesAndLogsOut() throws Exception {
        provider.signInAs(oauthUser().name("Kim").email("kim@example.com").claim("acr", "gold"));

        assertThat(send("GET", "/oauth/login/work?return_to=/me").body())
                .contains("\"name\":\"Kim\"")
                .doesNotContain("gold");
        assertThat(send("GET", "/claims").body()).contains("\"acr\":\"gold\"");
        assertThat(send("POST", "/refresh").body()).isEqualTo("new and YES");
        assertThat(send("POST", "/oauth/logout").uri()).hasPath("/oauth/signed-out");
        assertThat(send("GET", "/oauth/session").body()).contains("\"authenticated\":false");
    }

    @RepeatedTest(2)
    void forgetsTheChoiceAfterEachTest() throws Exception {
        assertThat(send("GET", "/oauth/login/partner-sso?return_to=/me").body()).contains("\"id\":\"user\"");

        provider.signInAs(oauthUser().id("kim"));
    }

    @Test
    void keepsTheAppsRulesOnWhoMayEnter() throws Exception {
        provider.signInAs(oauthUser().email("kim@example.org"));

        assertThat(send("GET", "/oauth/login/work").uri().getQuery()).contains("email_not_allowed");
    }

    @Test
    void stepsUpToTheLevelThatAHandlerAsksFor() throws Exception {
        send("GET", "/oauth/login/partner-sso?return_to=/me");

        assertThat(send("GET", "/vault").body()).isEqualTo("vault");
    }

    @Test
    void failsAStepUpForAPersonOfALowerLevel() throws Exception {
        provider.signInAs(oauthUser().claim("acr", "bronze"));
        send("GET", "/oauth/login/partner-sso?return_to=/me");

        assertThat(send("GET", "/vault").uri().getQuery()).contains("id_token_acr_mismatch");
    }

    @Test
    void followsTheAppsClock() throws Exception {
        clock.advance(Duration.ofDays(1));

        assertThat(send("GET", "/oauth/login/partner-sso?return_to=/me").body()).contains("\"id\":\"user\"");
    }

    @Test
    void answersNoAuthorizationUrlButItsOwn() {
        assertThatThrownBy(() -> provider.authorize("/oauth/login"))
                .hasMessageContaining("no redirect to the embedded");
    }

    private HttpResponse<String> send(String method, String path) throws Exception {
        return browser.send(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                        .method(method, HttpRequest.BodyPublishers.noBody())
                        .header("Accept", "text/html, */*;q=0.8")
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }
}
