package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

class LoginLoopTest {
    @RegisterExtension
    static final TestApp app = Shop.app(Accounts.class);

    private final HttpBrowser browser = app.browser();

    @RestController
    static class Accounts {
        @GetMapping("/switch-account")
        void switchAccount(OAuthSession session) {
            session.logout();
            session.requestLogin();
        }
    }

    @Test
    void stopsAtAnErrorWithoutStateAtAnExplicitRedirectUri() {
        try (TestApp explicit = Shop.app()
                .with("foyer.providers.work.redirect-uri=http://localhost/admin")
                .start()) {
            assertThat(explicit.browser().get("/admin?error=access_denied").refusal())
                    .isEqualTo("401 login_required");
        }
    }

    @Test
    void refusesAGarbledPostAtAnExplicitRedirectUri() {
        try (TestApp explicit = Shop.app()
                .with("foyer.providers.work.redirect-uri=http://localhost/back")
                .start()) {
            assertThat(explicit.browser()
                            .send("POST", "/back", "Content-Type: multipart/form-data")
                            .status())
                    .isEqualTo(400);
        }
    }

    @Test
    void stopsAtACallbackThatArrivesAtAGuardedPage() {
        String callback = browser.next(browser.get("/admin")).location();

        Page page = browser.get("/admin" + callback.substring(callback.indexOf('?')));

        assertThat(page.refusal()).isEqualTo("401 login_required");
    }

    @Test
    void signsInAtAPageWithAStateParameterOfItsOwn() {
        assertThat(browser.open("/admin?state=Ohio").body()).isEqualTo("orders");
    }

    @Test
    void offersALoginThatDoesNotReturnToAHandlerThatLoggedOut() {
        Page page = browser.open("/switch-account");

        assertThat(page.refusal()).isEqualTo("401 login_required");
        assertThat(browser.open(page.link("Sign in")).body()).isEqualTo("Hello Sam Example");
    }
}
