package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import jakarta.servlet.http.HttpServlet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.web.servlet.ServletRegistrationBean;

class GuardTest extends UsualShop {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "/orders/7",
                "/prices.txt",
                "/routed",
                "/actuator",
                "/actuator/beans",
                "/public/members",
                "/help/tickets",
                "/public/forward",
                "/public/forward-later"
            })
    void opensOnlyAfterALoginAndThenForbidsCaching(String path) {
        assertThat(browser.send("GET", path).refusal()).isEqualTo("401 login_required");

        Page page = browser.open(path);

        assertThat(page.pathAndQuery()).isEqualTo(path);
        assertThat(page.status()).isEqualTo(200);
        assertThat(page.header("Cache-Control")).isEqualTo("no-store");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/public/plain",
                "/css/site.css",
                "/anonymous",
                "/help",
                "/office/hours",
                "/actuator/health",
                "/actuator/health/ping"
            })
    void leavesAnOpenPathAlone(String path) {
        Page page = browser.get(path);

        assertThat(page.status()).isEqualTo(200);
        assertThat(page.setCookies()).isEmpty();
        assertThat(page.header("Cache-Control")).isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/css/../admin",
                "/css/%2e%2e/admin",
                "/css/.%2E/admin",
                "/css/..;/admin",
                "/css/..%253Ba",
                "/admin;x=/css/",
                "/admin/",
                "//admin",
                "/%61dmin",
                "/css/../prices.txt",
                "/css/%252e%252e/prices.txt",
                "/css//../prices.txt",
                "/oauth/../admin",
                "/nowhere",
                "/error"
            })
    void servesNoOtherSpellingOfAPathSignedOut(String path) {
        assertThat(browser.send("GET", path).refusal()).isEqualTo("401 login_required");
    }

    @ParameterizedTest
    @CsvSource({"/office, clerk", "/office, manager", "/office/safe, clerk keyholder"})
    void admitsAPersonWithOneRoleOfEachRequirement(String path, String roles) {
        signInWithRoles(roles);
        assertThat(browser.get(path).status()).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({"/office, customer", "/office, CLERK", "/office/safe, clerk", "/office/safe, keyholder"})
    void refusesAPersonWithoutTheRole(String path, String roles) {
        signInWithRoles(roles);
        assertThat(browser.get(path).refusal()).isEqualTo("403 role_required");
        assertThat(browser.send("GET", path).json())
                .containsEntry("code", "role_required")
                .doesNotContainKey("loginUrl");
    }

    private void signInWithRoles(String roles) {
        provider.signsIn("kim", Map.of("roles", List.of(roles.split(" ", -1))));
        signIn();
    }

    @Test
    void reachesNoOtherEndpointThroughHealth() {
        assertThat(browser.send("GET", "/actuator/health/../beans").status()).isEqualTo(404);
    }

    @Test
    void admitsATokenWithAllTheScopes() {
        provider.tokenReply(reply -> reply.put("scope", reply.get("scope") + " read write"));
        assertThat(browser.open("/stock").body()).isEqualTo("stock");
    }

    @Test
    void refusesATokenThatLacksOneScope() {
        provider.tokenReply(reply -> reply.put("scope", reply.get("scope") + " read"));
        assertThat(browser.open("/stock").refusal()).isEqualTo("403 scope_required");
    }

    @ParameterizedTest
    @CsvSource({"/public/broken, 500", "/css/missing.css, 404"})
    void letsTheAppsErrorPageThroughSignedOut(String path, int status) {
        Page page = browser.get(path);

        assertThat(page.status()).isEqualTo(status);
        assertThat(page.body()).contains("Whitelabel Error Page");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/orders", "/oauth/session"})
    void answersAPreflightWithoutRunningTheHandler(String path) {
        Page page = browser.send("OPTIONS", path, "Origin: " + Shop.PARTNER, "Access-Control-Request-Method: GET");

        assertThat(page.status()).isEqualTo(200);
        assertThat(page.header("Access-Control-Allow-Origin")).isEqualTo(Shop.PARTNER);
        assertThat(page.body()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/cached/entity", "/cached/header"})
    void letsAHandlerChooseItsOwnCaching(String path) {
        assertThat(browser.open(path).header("Cache-Control")).isEqualTo("max-age=60");
    }

    @Test
    void forbidsCachingOfAPublicPageThatLooksAtTheSession() {
        assertThat(browser.get("/").header("Cache-Control")).isEqualTo("no-store");
    }

    @Test
    void startsWithoutAWarning() {
        assertThat(app.startupWarnings()).isEmpty();
    }

    @Test
    void warnsOfAServletThatItCannotGuard() {
        ServletRegistrationBean<HttpServlet> console =
                new ServletRegistrationBean<>(new HttpServlet() {}, "/console/*");
        console.setName("console");
        try (TestApp withServlet = new TestApp().withBean(console).start()) {
            assertThat(withServlet.startupWarnings())
                    .singleElement()
                    .asString()
                    .contains("servlet console", "/console/*");
        }
    }
}
