package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeploymentTest {
    private static final String HTTPS = "https://shop.test";

    @ParameterizedTest
    @ValueSource(strings = {"native", "framework"})
    void followsTheHeadersOfAProxyThatEndsTls(String strategy) {
        try (TestApp app =
                Shop.app().with("server.forward-headers-strategy=" + strategy).start()) {
            HttpBrowser browser = app.browser()
                    .behindProxy(
                            HTTPS,
                            "",
                            "X-Forwarded-Proto: https",
                            "X-Forwarded-Host: shop.test",
                            "X-Forwarded-Port: 443");

            Page callback = signIn(app, browser, "/orders/7", HTTPS + "/oauth/callback/work");

            assertThat(callback.setCookies())
                    .singleElement()
                    .asString()
                    .startsWith("__Host-foyer=")
                    .endsWith("; Path=/; Secure; HttpOnly; SameSite=Lax");
            assertThat(browser.cookies("/").keySet()).hasSize(2).allMatch(name -> name.startsWith("__Host-"));
            assertThat(browser.send("POST", "/orders/7", "Origin: " + HTTPS).body())
                    .isEqualTo("orders");

            HttpBrowser unprefixed = app.browser();
            unprefixed.setCookie("foyer", browser.cookies("/").get("__Host-foyer"));
            assertThat(unprefixed
                            .send("GET", "/orders/7", "X-Forwarded-Proto: https")
                            .refusal())
                    .isEqualTo("401 login_required");
        }
    }

    @Test
    void putsThePublicPrefixOnceInEveryUrl() {
        try (TestApp app = Shop.app()
                .with(
                        "server.servlet.context-path=/inner",
                        "foyer.public-url=" + HTTPS + "/shop",
                        "foyer.cookie.name=till",
                        "foyer.cookie.path=/shop",
                        "foyer.cookie.same-site=none")
                .start()) {
            HttpBrowser browser = app.browser().behindProxy(HTTPS + "/shop", "/inner", "X-Forwarded-Host: other.test");
            assertThat(browser.send("GET", "/shop/orders/7").json())
                    .containsEntry("loginUrl", HTTPS + "/shop/oauth/login/work");

            Page callback = signIn(app, browser, "/shop/orders/7", HTTPS + "/shop/oauth/callback/work");
            assertLogged(app, HTTPS + "/shop/oauth/callback/work", HTTPS + "/shop/oauth/signed-out");

            assertThat(callback.location()).isEqualTo(HTTPS + "/shop/orders/7");
            assertThat(callback.setCookies())
                    .singleElement()
                    .asString()
                    .startsWith("till=")
                    .endsWith("; Path=/shop; Secure; HttpOnly; SameSite=None");
            for (String returnTo : new String[] {"/orders/7", "/shop/orders/7"}) {
                assertThat(browser.open("/shop/oauth/login/work?return_to=" + returnTo)
                                .pathAndQuery())
                        .isEqualTo("/shop/orders/7");
            }
            assertThat(browser.next(browser.next(browser.get("/shop/oauth/logout")))
                            .location())
                    .isEqualTo(HTTPS + "/shop/oauth/signed-out");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"server.servlet.context-path", "spring.mvc.servlet.path"})
    void worksUnderAPrefixWithAnotherBasePath(String setting) {
        try (TestApp app =
                Shop.app().with(setting + "=/inner", "foyer.base-path=/auth").start()) {
            HttpBrowser browser = app.browser();
            assertThat(browser.get("/inner/css/site.css").status()).isEqualTo(200);
            assertThat(browser.send("GET", "/inner/oauth/session").refusal()).isEqualTo("401 login_required");

            signIn(app, browser, "/inner/orders/7", app.origin() + "/inner/auth/callback/work");
            assertLogged(app, app.origin() + "/inner/auth/callback/work", app.origin() + "/inner/auth/signed-out");

            assertThat(browser.open("/inner/auth/login/work").pathAndQuery()).isEqualTo("/inner/");
            assertThat(browser.next(browser.post("/inner/auth/logout")).location())
                    .isEqualTo(app.origin() + "/inner/auth/signed-out");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/signin-done", "/"})
    void servesAnExplicitRedirectUriAtItsOwnPath(String path) {
        try (TestApp app = Shop.app()
                .with("foyer.public-url=" + HTTPS, "foyer.providers.work.redirect-uri=" + HTTPS + path)
                .start()) {
            HttpBrowser browser = app.browser().behindProxy(HTTPS, "");

            signIn(app, browser, "/orders/7", HTTPS + path);
            assertLogged(app, HTTPS + path, HTTPS + "/oauth/signed-out");

            assertThat(browser.get("/").body()).isEqualTo("Hello Sam Example");
        }
    }

    @Test
    void guardsNothingWhenSwitchedOff() {
        try (TestApp app = new TestApp()
                .with("foyer.enabled=false", "foyer.providers.work.issuer=")
                .start()) {
            assertThat(app.browser().get("/prices.txt").status()).isEqualTo(200);
            assertThat(app.browser().get("/oauth/login").status()).isEqualTo(404);
            assertThat(app.context().getBeanNamesForType(OAuthEngine.class)).isEmpty();
        }
    }

    private static void assertLogged(TestApp app, String redirectUri, String postLogoutUri) {
        assertThat(app.startupLines())
                .containsOnlyOnce("At provider work, register the redirect URI " + redirectUri
                        + " and, if it has a logout page, the post-logout redirect URI " + postLogoutUri);
    }

    /** Signs in from the page, checks what the provider was told, and returns the callback's response. */
    private static Page signIn(TestApp app, HttpBrowser browser, String page, String redirectUri) {
        Page callback = browser.next(browser.next(browser.get(page)));

        assertThat(app.provider().authorizationEndpoint().lastRequest().query())
                .containsEntry("redirect_uri", redirectUri);
        assertThat(app.provider().tokenEndpoint().lastRequest().form()).containsEntry("redirect_uri", redirectUri);
        assertThat(browser.next(callback).body()).isEqualTo("orders");
        return callback;
    }
}
