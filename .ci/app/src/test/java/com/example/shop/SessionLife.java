package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.ScriptedProvider;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;

/** What must hold with every store. */
abstract class SessionLife extends RunningShop {

    @Test
    void signsInAndReturnsToThePage() throws Exception {
        HttpResponse<String> page = browser.open("/me?tab=orders");

        assertThat(page.body()).isEqualTo("Sam Example");
        assertThat(page.uri()).hasPath("/me").hasQuery("tab=orders");
    }

    @Test
    void refreshesAnExpiredTokenAndCallsAnApiWithTheNewOne() throws Exception {
        browser.open("/userinfo");
        String first = PROVIDER.userinfoEndpoint().lastRequest().header("Authorization");
        CLOCK.advance(TOKEN_LIFETIME);

        assertThat(browser.fetch("/userinfo").body()).contains(ScriptedProvider.SUBJECT);
        assertThat(PROVIDER.tokenEndpoint().lastRequest().form()).containsEntry("grant_type", "refresh_token");
        assertThat(PROVIDER.userinfoEndpoint().lastRequest().header("Authorization"))
                .isNotEqualTo(first);
    }

    @Test
    void logoutEndsTheSessionEvenForACopyOfTheCookie() throws Exception {
        browser.open("/me");
        Browser copy = browser.copy();
        assertThat(copy.fetch("/me").body()).isEqualTo("Sam Example");

        assertThat(browser.submit("/oauth/logout").uri()).hasPath("/oauth/signed-out");

        HttpResponse<String> refusal = copy.fetch("/me");
        assertThat(refusal.statusCode()).isEqualTo(401);
        assertThat(refusal.body()).contains("login_required");
    }
}
