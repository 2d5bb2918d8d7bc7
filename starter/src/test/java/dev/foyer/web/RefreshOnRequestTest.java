package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.Reply;
import dev.foyer.web.testing.Page;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefreshOnRequestTest extends UsualShop {
    private Visitor sam;

    @BeforeEach
    void samSignsIn() {
        sam = new Visitor(app);
    }

    @Test
    void leavesATokenAloneUntilItIsDue() {
        app.clock().advance(Visitor.UNTIL_DUE.minusSeconds(1));

        assertThat(sam.read("/desk/token")).isEqualTo(sam.firstToken);
        assertThat(sam.refreshes()).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {9, 20})
    void refreshesADueOrExpiredTokenOnceAndLeavesTheCookieAlone(int minutes) {
        app.clock().advance(Duration.ofMinutes(minutes));

        Page page = sam.browser.get("/desk/token");

        sam.assertIsNewToken(page.body());
        assertThat(page.setCookies()).isEmpty();
        assertThat(sam.read("/desk/token")).isEqualTo(page.body());
        assertThat(sam.refreshes()).isOne();
    }

    @Test
    void sendsAPageThroughALoginAndBackAfterARefusal() {
        refuseTheDueRefresh();

        Page page = sam.browser.get("/orders/7?tab=2");

        assertGoesToTheProvider(page);
        assertThat(sam.browser.finish(page).pathAndQuery()).isEqualTo("/orders/7?tab=2");
    }

    @Test
    void givesAScriptA401AfterARefusal() {
        refuseTheDueRefresh();

        Page page = sam.browser.send("GET", "/api/orders");

        assertThat(page.refusal()).isEqualTo("401 login_required");
        assertThat(page.json()).containsEntry("loginUrl", "/oauth/login/work");
    }

    @Test
    void tellsAPublicPageOnceWhyTheSessionEnded() {
        refuseTheDueRefresh();

        assertThat(sam.state()).isEqualTo("out session_ended");
        assertThat(sam.state()).isEqualTo("out");
    }

    @Test
    void goesOnDuringAnOutageWhileTheTokenIsValid() {
        loseTheProviderFor(Visitor.UNTIL_DUE);

        assertThat(sam.read("/desk/token")).isEqualTo(sam.firstToken);
        assertThat(sam.state()).isEqualTo("in refresh_unavailable");
        assertThat(sam.refreshes()).isOne();
    }

    @ParameterizedTest
    @CsvSource({"/orders/7, text/html", "/api/orders, application/json", "/oauth/session, application/json"})
    void gives503OnceTheTokenHasExpiredAndRecoversWithTheSameCookie(String path, String accept) {
        loseTheProviderFor(Visitor.UNTIL_EXPIRY);

        Page page = sam.browser.send("GET", path, "Accept: " + accept);

        assertThat(page.refusal()).isEqualTo("503 refresh_unavailable");
        assertThat(page.setCookies()).isEmpty();
        provider.behave();
        app.clock().advance(Visitor.LONGEST_PAUSE);
        sam.assertIsNewToken(sam.read("/desk/token"));
        assertThat(sam.state()).isEqualTo("in");
    }

    @Test
    void servesPublicPagesDuringAnOutage() {
        loseTheProviderFor(Visitor.UNTIL_EXPIRY);

        assertThat(sam.read("/")).isEqualTo("Hello stranger");
        assertThat(sam.state()).isEqualTo("out refresh_unavailable");
    }

    @Test
    void logsOutDuringAnOutage() {
        loseTheProviderFor(Visitor.UNTIL_EXPIRY);
        String id = sam.browser.cookies("/").get("foyer");

        assertThat(sam.browser.next(sam.browser.get("/oauth/logout")).status()).isEqualTo(303);

        assertThat(sam.refreshes()).isZero();
        provider.behave();
        sam.browser.setCookie("foyer", id);
        assertThat(sam.state()).isEqualTo("out");
    }

    @Test
    void refreshesATokenThatExpiresDuringARequest() {
        sam.assertIsNewToken(sam.read("/desk/token-after/10"));
        assertThat(sam.refreshes()).isOne();
    }

    @Test
    void neverHandsOutATokenThatExpiredDuringARequest() {
        provider.tokenEndpoint().replyAlways(Reply.status(503));

        assertThat(sam.browser.get("/desk/token-after/10").refusal()).isEqualTo("503 refresh_unavailable");
    }

    private void refuseTheDueRefresh() {
        provider.tokenEndpoint().replyNext(Reply.error(400, "invalid_grant"));
        app.clock().advance(Visitor.UNTIL_DUE);
    }

    private void loseTheProviderFor(Duration time) {
        provider.tokenEndpoint().replyAlways(Reply.status(503));
        provider.revocationEndpoint().replyAlways(Reply.status(503));
        app.clock().advance(time);
    }
}
