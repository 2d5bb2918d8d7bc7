package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

class OAuthSessionTest extends UsualShop {
    @RegisterExtension
    static final TestApp catchingAll = Shop.app(CatchAll.class);

    @RestControllerAdvice
    static class CatchAll {
        @ExceptionHandler(Exception.class)
        ResponseEntity<String> apologize() {
            return ResponseEntity.internalServerError().body("Sorry");
        }
    }

    static Stream<String> pathsThatAskForTheUser() {
        return Stream.of(
                "/public/bean",
                "/public/argument",
                "/public/user",
                "/public/later",
                "/public/asks",
                "/public/view/name");
    }

    @ParameterizedTest
    @MethodSource("pathsThatAskForTheUser")
    void leadsToTheLoginAndBackWhenAskedForTheUser(String path) {
        Page start = browser.get(path);
        assertGoesToTheProvider(start);
        assertThat(start.body()).isEmpty();

        Page page = browser.finish(start);

        assertThat(page.pathAndQuery()).isEqualTo(path);
        assertThat(page.body()).contains("Sam Example");
        assertThat(page.header("Cache-Control")).isEqualTo("no-store");
    }

    @ParameterizedTest
    @MethodSource("pathsThatAskForTheUser")
    void getsPastACatchAllExceptionHandler(String path) {
        HttpBrowser visitor = catchingAll.browser();

        assertThat(visitor.send("GET", path).refusal()).isEqualTo("401 login_required");
        assertThat(visitor.open(path).body()).contains("Sam Example");
    }

    @Test
    void leavesOtherExceptionsToTheApp() {
        assertThat(catchingAll.browser().get("/public/broken").body()).isEqualTo("Sorry");
    }

    @Test
    void neverBuildsTheUserFromRequestParameters() {
        assertThat(browser.open("/public/user?name=Kim&id=kim&provider=work").body())
                .isEqualTo("Sam Example");
    }

    @Test
    void givesTheProvidersAccessToken() {
        assertThat(browser.open("/public/token").body()).startsWith("access-").isIn(provider.issuedTokens());
    }

    @Test
    void givesAViewALinkThatSignsInAndComesBack() {
        String loginUrl = browser.get("/public/view/greeting?a=b").html().text();

        Page page = browser.open(loginUrl);

        assertThat(page.pathAndQuery()).isEqualTo("/public/view/greeting?a=b");
        assertThat(page.html().text()).isEqualTo("Sam Example");
    }

    @Test
    void givesEachRequestItsOwnPersonThroughTheOneBean() {
        signIn();
        provider.signsIn("kim", Map.of("name", "Kim Example"));

        assertThat(app.browser().open("/public/bean").body()).isEqualTo("Kim Example");
        assertThat(browser.get("/public/bean").body()).isEqualTo("Sam Example");
    }

    @Test
    void explainsThatTheBeanNeedsARequest() {
        OAuthSession bean = app.context().getBean(OAuthSession.class);

        assertThatThrownBy(bean::user)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("handler argument");
    }
}
