package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class StaleCookieTest extends UsualShop {
    @Test
    void findsTheSessionBehindAStaleCookieOfTheSameName() {
        signIn();
        String stale = browser.cookies("/").get("foyer");
        browser.post("/oauth/logout");
        signIn();
        String live = browser.cookies("/").get("foyer");

        assertThat(app.browser().get("/", "Cookie: foyer=" + stale).body()).isEqualTo("Hello stranger");
        assertThat(app.browser()
                        .get("/", "Cookie: foyer=" + stale + "; foyer=" + live)
                        .body())
                .isEqualTo("Hello Sam Example");
    }

    @Test
    void dropsTheHttpSessionOnTheLogoutPageOnceTheSessionHasEnded() {
        signIn();
        browser.get("/public/basket?add=tea");
        String basket = "Cookie: JSESSIONID=" + browser.cookies("/").get("JSESSIONID");
        app.clock().advance(Duration.ofHours(2));
        assertThat(app.browser().get("/public/basket", basket).body()).isEqualTo("tea");

        assertThat(browser.open("/oauth/logout").pathAndQuery()).isEqualTo("/oauth/signed-out");

        assertThat(app.browser().get("/public/basket", basket).body()).isEqualTo("empty");
    }
}
