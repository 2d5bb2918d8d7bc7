package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.ScriptedProvider;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SessionLifeTest extends UsualShop {
    @Test
    void setsTwoHttpOnlyLaxCookiesAndNoHttpSession() {
        Page start = browser.get("/orders/7");
        Page callback = browser.next(browser.next(start));
        browser.next(callback);

        assertThat(start.setCookies())
                .singleElement()
                .asString()
                .matches("foyer-login-\\w+=[\\w-]+; Path=/; Max-Age=\\d+; Expires=[^;]+; HttpOnly; SameSite=Lax");
        assertThat(callback.setCookies())
                .singleElement()
                .asString()
                .matches("foyer=[\\w-]{43}; Path=/; HttpOnly; SameSite=Lax");
        assertThat(browser.cookies("/")).hasSize(2);
    }

    @Test
    void endsTheOldSessionAtTheNextLogin() {
        signIn();
        String oldId = cookie("foyer");
        app.clock().advance(Duration.ofSeconds(1));

        signIn();

        assertThat(cookie("foyer")).isNotEqualTo(oldId);
        assertWorthless(oldId);
    }

    @ParameterizedTest
    @ValueSource(strings = {"short", "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"})
    void neverAdoptsAnIdThatTheBrowserBrought(String id) {
        browser.setCookie("foyer", id);
        signIn();
        assertWorthless(id);
    }

    @Test
    void endsAfterHalfAnHourWithoutARequest() {
        signIn();
        app.clock().advance(Duration.ofMinutes(30));
        assertWorthless(cookie("foyer"));
    }

    @Test
    void endsAfterADayHoweverActive() {
        provider.tokenLifetime(Duration.ofDays(2));
        signIn();
        for (int minutes = 20; minutes < 24 * 60; minutes += 20) {
            app.clock().advance(Duration.ofMinutes(20));
            assertThat(isSignedIn()).isTrue();
        }
        app.clock().advance(Duration.ofMinutes(20));
        assertWorthless(cookie("foyer"));
    }

    @Test
    void asksBeforeALogoutAndThenEndsTheSessionOnTheServer() {
        signIn();
        String id = cookie("foyer");
        Page question = browser.get("/oauth/logout");
        assertThat(isSignedIn()).isTrue();

        Page logout = browser.next(question);

        assertThat(logout.status()).isEqualTo(303);
        assertThat(browser.finish(logout).pathAndQuery()).isEqualTo("/oauth/signed-out");
        assertThat(browser.cookies("/")).isEmpty();
        assertWorthless(id);
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET", "POST"})
    void showsTheSignedOutPageToALogoutWithoutASession(String method) {
        Page logout = browser.send(method, "/oauth/logout");

        assertThat(logout.location()).isEqualTo("/oauth/signed-out");
        assertThat(logout.setCookies()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/leave", "/leave-later"})
    void letsAHandlerLogOutAndChooseTheResponse(String path) {
        signIn();
        String id = cookie("foyer");

        assertThat(browser.post(path).body()).isEqualTo("Hello stranger");
        assertWorthless(id);
    }

    @Test
    void keepsTheAppsHttpSessionUnderANewIdAtLogin() {
        browser.get("/public/basket?add=tea");
        String oldId = cookie("JSESSIONID");

        signIn();

        assertThat(basket()).isEqualTo("tea");
        browser.setCookie("JSESSIONID", oldId);
        assertThat(basket()).isEqualTo("empty");
    }

    @Test
    void dropsTheAppsHttpSessionAtLogout() {
        signIn();
        browser.get("/public/basket?add=tea");

        browser.post("/oauth/logout");

        assertThat(basket()).isEqualTo("empty");
    }

    @ParameterizedTest
    @CsvSource({ScriptedProvider.SUBJECT + ", tea", "kim, empty"})
    void handsTheAppsHttpSessionOnlyToTheSamePerson(String nextPerson, String expected) {
        signIn();
        browser.get("/public/basket?add=tea");
        app.clock().advance(Duration.ofHours(2));
        provider.signsIn(nextPerson, Map.of());

        signIn();

        assertThat(basket()).isEqualTo(expected);
    }

    @Test
    void dropsAnHttpSessionFromTheRequestDuringWhichTheLoginEnded() {
        signIn();
        browser.get("/public/slow-basket");
        provider.signsIn("kim", Map.of());

        signIn();

        assertThat(basket()).isEqualTo("empty");
    }

    private String basket() {
        return browser.get("/public/basket").body();
    }

    private String cookie(String name) {
        return Objects.requireNonNull(browser.cookies("/").get(name));
    }

    private void assertWorthless(String sessionId) {
        HttpBrowser holder = app.browser();
        holder.setCookie("foyer", sessionId);
        assertThat(holder.send("GET", "/orders/7").refusal()).isEqualTo("401 login_required");
    }
}
