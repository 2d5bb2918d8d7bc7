package dev.foyer.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.testing.ScriptedProvider;
import dev.foyer.sample.testing.Chromium;
import dev.foyer.sample.testing.DemoLogin;
import dev.foyer.sample.testing.NeedsChromium;
import dev.foyer.sample.testing.RunningApp;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;

/** Logins in a browser whose cookies are blocked, or overwritten by the provider. */
@ExtendWith(NeedsChromium.class)
class BrowserCookieTest {
    @Test
    void blockedCookiesEndOnAnErrorPageAndNotInALoop() {
        try (RunningApp app = RunningApp.start();
                Chromium browser = Chromium.startWithCookiesBlocked()) {
            browser.open(app.url("/profile"));
            DemoLogin.signIn(browser, "alice");

            browser.awaitUrlStartingWith(app.url("/oauth/error?error=browser_cookie_missing"));
            assertThat(browser.text("main")).containsIgnoringCase("cookie");
            assertThat(app.events(AuditEvent.Type.REDIRECT_ISSUED)).hasSize(1);
        }
    }

    @Test
    void signsInWhenTheProviderOverwritesTheAppsJsessionid() {
        try (ScriptedProvider provider = new ScriptedProvider();
                RunningApp app = startOnTheSameHostAs(provider)) {
            Chromium browser = Chromium.shared();
            provider.authorizationEndpoint()
                    .alterReplies(reply -> reply.withHeader("Set-Cookie", "JSESSIONID=of-the-provider; Path=/"));

            browser.open(app.url("/profile"));

            assertThat(browser.text("#provider")).isEqualTo("local");
            assertThat(provider.authorizationEndpoint().lastRequest().header("Cookie"))
                    .as("the app's cookies, which the provider shares because cookies ignore the port")
                    .contains("JSESSIONID=");
        }
    }

    private static RunningApp startOnTheSameHostAs(ScriptedProvider provider) {
        String authUrl = provider.authorizationEndpoint().url().toString().replace("127.0.0.1", "localhost");
        return RunningApp.startWith(
                HttpSessionOnEveryRequest.class,
                "foyer.providers.local.issuer=" + provider.issuer(),
                "foyer.providers.local.auth-url=" + authUrl,
                "foyer.providers.local.client-id=" + ScriptedProvider.CLIENT_ID,
                "foyer.providers.local.client-secret=" + ScriptedProvider.CLIENT_SECRET);
    }

    static class HttpSessionOnEveryRequest {
        /** Ahead of the guard, so that a stranger gets one too. */
        @Bean
        FilterRegistrationBean<Filter> httpSession() {
            FilterRegistrationBean<Filter> filter = new FilterRegistrationBean<>((request, response, chain) -> {
                ((HttpServletRequest) request).getSession();
                chain.doFilter(request, response);
            });
            filter.setOrder(Ordered.HIGHEST_PRECEDENCE);
            return filter;
        }
    }
}
