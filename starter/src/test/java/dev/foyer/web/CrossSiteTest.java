package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CrossSiteTest extends UsualShop {
    private static final String[] FROM_ELSEWHERE = {"Sec-Fetch-Site: cross-site", "Origin: https://other.test"};

    @BeforeEach
    void startSignedIn() {
        signIn();
    }

    @ParameterizedTest
    @CsvSource({
        "POST, /orders/7",
        "PUT, /orders/7",
        "PATCH, /orders/7",
        "DELETE, /orders/7",
        "POST, /public/about",
        "POST, /oauth/logout"
    })
    void refusesAnUnsafeMethodFromAnotherSite(String method, String path) {
        assertThat(browser.send(method, path, "Sec-Fetch-Site: cross-site").refusal())
                .isEqualTo("403 cross_site_request");
        assertThat(isSignedIn()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Sec-Fetch-Site: same-site",
                "Origin: https://other.test",
                "Origin: null",
                "Origin: http://localhost:1",
                "Origin: http://partner.test",
                "Origin: https://partner.test.other.test"
            })
    void refusesEveryOtherOrigin(String header) {
        assertThat(browser.send("POST", "/orders/7", header).refusal()).isEqualTo("403 cross_site_request");
    }

    @Test
    void showsAFormFromAnotherSiteAPage() {
        assertThat(browser.post("/orders/7", FROM_ELSEWHERE)
                        .html()
                        .select("main")
                        .attr("data-error"))
                .isEqualTo("cross_site_request");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Sec-Fetch-Site: same-origin", "Sec-Fetch-Site: none", "User-Agent: curl"})
    void acceptsAPostThatNoOtherOriginSent(String header) {
        assertThat(browser.send("POST", "/orders/7", header).body()).isEqualTo("orders");
    }

    @Test
    void acceptsItsOwnOriginFromAnOlderBrowser() {
        assertThat(browser.send("POST", "/orders/7", "Origin: " + app.origin()).body())
                .isEqualTo("orders");
    }

    @Test
    void acceptsATrustedOrigin() {
        assertThat(browser.send("POST", "/orders/7", "Sec-Fetch-Site: cross-site", "Origin: " + Shop.PARTNER)
                        .body())
                .isEqualTo("orders");
    }

    @Test
    void acceptsALinkFromAnotherSite() {
        assertThat(browser.get("/orders/7", FROM_ELSEWHERE).body()).isEqualTo("orders");
    }

    @Test
    void skipsAnIgnoredPathButStillAsksForALogin() {
        assertThat(browser.post("/hooks/paid", FROM_ELSEWHERE).body()).isEqualTo("orders");
        assertThat(app.browser().post("/hooks/paid", FROM_ELSEWHERE).refusal()).isEqualTo("401 login_required");
    }

    @Test
    void acceptsAPostWithoutTheSessionOnAPublicPath() {
        assertThat(app.browser().post("/public/about", FROM_ELSEWHERE).body()).isEqualTo("Hello stranger");
    }
}
