package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.Reply;
import dev.foyer.web.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class IndefiniteSessionTest {
    @RegisterExtension
    static final TestApp app = Shop.app(SessionDesk.class).with("foyer.session.indefinite=true");

    @Test
    void isNotStaleWhileRefreshesWork() {
        Visitor sam = new Visitor(app);
        app.clock().advance(Visitor.UNTIL_EXPIRY);

        sam.assertIsNewToken(sam.read("/desk/token"));
        assertThat(sam.browser.send("GET", "/oauth/session").json()).containsEntry("tokenStale", false);
    }

    @Test
    void outlivesATokenThatCannotBeRefreshed() {
        app.provider().tokenReply(reply -> reply.remove("refresh_token"));
        Visitor sam = new Visitor(app);
        app.clock().advance(Visitor.UNTIL_EXPIRY);

        assertIsStale(sam, "in stale");
    }

    @Test
    void outlivesARefusalAndDoesNotAskAgain() {
        Visitor sam = new Visitor(app);
        app.provider().tokenEndpoint().replyNext(Reply.error(400, "invalid_grant"));
        app.clock().advance(Visitor.UNTIL_DUE);

        assertIsStale(sam, "in stale token_stale");
        app.clock().advance(Visitor.UNTIL_EXPIRY);
        assertThat(sam.browser.get("/desk/refresh").refusal()).isEqualTo("502 token_stale");
        assertThat(sam.refreshes()).isOne();
    }

    @Test
    void outlivesAnOutageAndRecovers() {
        Visitor sam = new Visitor(app);
        app.provider().tokenEndpoint().replyAlways(Reply.status(503));
        app.clock().advance(Visitor.UNTIL_EXPIRY);

        assertIsStale(sam, "in stale refresh_unavailable");
        app.provider().behave();
        app.clock().advance(Visitor.LONGEST_PAUSE);
        assertThat(sam.state()).isEqualTo("in");
    }

    @Test
    void refreshesATokenThatExpiresDuringARequest() {
        Visitor sam = new Visitor(app);

        sam.assertIsNewToken(sam.read("/desk/token-after/10"));
    }

    private static void assertIsStale(Visitor visitor, String state) {
        assertThat(visitor.read("/desk/token")).isEqualTo(visitor.firstToken);
        assertThat(visitor.state()).isEqualTo(state);
        assertThat(visitor.browser.send("GET", "/oauth/session").json())
                .containsEntry("authenticated", true)
                .containsEntry("tokenStale", true);
    }
}
