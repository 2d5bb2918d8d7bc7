package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.Reply;
import dev.foyer.web.testing.Page;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TokenOperationsTest extends UsualShop {
    @Test
    void refreshesOnDemandAndKeepsTheNewToken() {
        Visitor sam = new Visitor(app);

        String token = sam.read("/desk/refresh");

        sam.assertIsNewToken(token);
        assertThat(sam.read("/desk/token")).isEqualTo(token);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            400 | invalid_grant           | session_ended, out
            503 | temporarily_unavailable | refresh_unavailable, in refresh_unavailable
            """)
    void letsAHandlerCatchAFailedRefreshAndSeeWhatIsLeft(int status, String error, String outcome) {
        Visitor sam = new Visitor(app);
        provider.tokenEndpoint().replyNext(Reply.error(status, error));

        assertThat(sam.read("/desk/try-refresh")).isEqualTo(outcome);
    }

    @ParameterizedTest
    @CsvSource({"400, invalid_grant, 401 session_ended", "503, temporarily_unavailable, 503 refresh_unavailable"})
    void neverRedirectsAGetHandlerWhoseRefreshFails(int status, String error, String refusal) {
        Visitor sam = new Visitor(app);
        provider.tokenEndpoint().replyAlways(Reply.error(status, error));

        Page page = sam.browser.get("/desk/refresh");

        assertThat(page.refusal()).isEqualTo(refusal);
        assertThat(page.location()).isNull();
    }

    @Test
    void keepsTheSessionWhenThereIsNoRefreshToken() {
        provider.tokenReply(reply -> reply.remove("refresh_token"));
        Visitor sam = new Visitor(app);

        assertThat(sam.browser.get("/desk/refresh").refusal()).isEqualTo("502 refresh_token_missing");
        assertThat(sam.state()).isEqualTo("in");
    }

    @Test
    void introspectsTheAccessToken() {
        Visitor sam = new Visitor(app);

        assertThat(sam.read("/desk/introspect-after/0")).isEqualTo("YES");
        assertThat(provider.introspectionEndpoint().lastRequest().form()).containsEntry("token", sam.firstToken);
    }

    @Test
    void keepsTheSessionWhenIntrospectionSaysNo() {
        Visitor sam = new Visitor(app);
        provider.introspectionEndpoint().replyNext(Reply.json(200, Map.of("active", false)));

        assertThat(sam.read("/desk/introspect-after/0")).isEqualTo("NO");
        assertThat(sam.state()).isEqualTo("in");
    }

    @Test
    void introspectsTheNewTokenAfterTheOldOneExpiredDuringTheRequest() {
        assertThat(new Visitor(app).read("/desk/introspect-after/10")).isEqualTo("YES");
    }
}
