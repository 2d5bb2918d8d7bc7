package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

class AppPagesTest {
    @RegisterExtension
    static final TestApp app = Shop.app(OwnPages.class)
            .with(
                    "foyer.auto-redirect=false",
                    "foyer.pages.login-url=/welcome",
                    "foyer.pages.error-url=/oops",
                    "foyer.pages.signed-out-url=/bye");

    private final HttpBrowser browser = app.browser();

    @RestController
    static class OwnPages {
        @GetMapping("/welcome")
        String welcome(OAuthSession session, @RequestParam Optional<String> personal) {
            return personal.isPresent() ? session.user().name() : session.loginUrl();
        }

        @GetMapping("/oops")
        String oops(OAuthSession session) {
            return "Oops: " + session.error().code();
        }

        @GetMapping("/bye")
        String bye() {
            return "Bye";
        }
    }

    @Test
    void stopsAtTheLoginPageWithoutAutoRedirectAndThenReturns() {
        Page welcome = browser.open("/orders/7?tab=a%20b");
        assertThat(welcome.url().getPath()).isEqualTo("/welcome");
        assertThat(browser.cookies("/")).isEmpty();

        assertThat(browser.open(welcome.body()).pathAndQuery()).isEqualTo("/orders/7?tab=a%20b");
    }

    @Test
    void doesNotLoopWhenTheLoginPageAsksForTheUser() {
        assertThat(browser.open("/welcome?personal=yes").refusal()).isEqualTo("401 login_required");
    }

    @Test
    void tellsTheErrorPageWhatWentWrong() {
        app.provider().deny("access_denied");

        assertThat(browser.open("/oauth/login/work").body()).isEqualTo("Oops: access_denied");
    }

    @Test
    void endsALogoutOnTheSignedOutPage() {
        browser.open("/oauth/login/work");

        assertThat(browser.finish(browser.post("/oauth/logout")).body()).isEqualTo("Bye");
    }
}
