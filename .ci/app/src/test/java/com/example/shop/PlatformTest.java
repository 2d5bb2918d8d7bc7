package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.ServletContext;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootVersion;

/** Where Foyer meets the parts that differ from one Boot to the next. */
class PlatformTest extends RunningShop {

    @Test
    void runsOnTheBootAndServerThatTheAppChose(@Autowired ServletContext server) {
        assertThat(SpringBootVersion.getVersion()).isEqualTo(System.getProperty("expected.boot"));
        assertThat(server.getServerInfo()).containsIgnoringCase(System.getProperty("expected.server"));
    }

    @Test
    void theAppsJacksonWritesAUser() throws Exception {
        assertThat(browser.open("/user").body()).contains("\"name\":\"Sam Example\"", "\"roles\":[\"buyer\"]");
    }

    @Test
    void showsTheLoginPage() throws Exception {
        assertThat(browser.open("/oauth/login").body()).contains("/oauth/login/work");
    }

    @Test
    void refusesAPersonWithoutTheRole() throws Exception {
        browser.open("/me");

        HttpResponse<String> refusal = browser.fetch("/admin");

        assertThat(refusal.statusCode()).isEqualTo(403);
        assertThat(refusal.body()).contains("role_required");
    }
}
