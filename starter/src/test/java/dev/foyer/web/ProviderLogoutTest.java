package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.Form;
import dev.foyer.core.testing.ScriptedProvider;
import dev.foyer.core.testing.SigningKey;
import dev.foyer.web.testing.Page;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProviderLogoutTest extends UsualShop {
    private static final String BACK = "/oauth/backchannel-logout/work";
    private static final String FRONT = "/oauth/frontchannel-logout/work";

    private final String subject = UUID.randomUUID().toString();
    private final String laptopSid = "laptop-" + subject;
    private Visitor laptop;
    private Visitor phone;

    @BeforeEach
    void signInTwice() {
        laptop = Visitor.as(app, subject, Map.of("sid", laptopSid));
        phone = Visitor.as(app, subject, Map.of("sid", "phone-" + subject));
    }

    @Test
    void endsTheSessionThatALogoutTokenNames() {
        Page answer = browser.sendForm(BACK, order(Map.of("sid", laptopSid)));

        assertThat(answer.status()).isEqualTo(200);
        assertThat(answer.header("Cache-Control")).isEqualTo("no-store");
        assertStates("out", "in");
    }

    @Test
    void endsAllSessionsOfASubject() {
        browser.sendForm(BACK, order(Map.of("sub", subject)));

        assertStates("out", "out");
    }

    @Test
    void refusesALogoutTokenThatWasCarriedOutBefore() {
        Map<String, String> order = order(Map.of("sid", laptopSid));
        browser.sendForm(BACK, order);

        assertRefused(browser.sendForm(BACK, order), "logout_token_replayed");
    }

    @Test
    void refusesALogoutTokenMeantForAnotherClient() {
        assertRefused(
                browser.sendForm(BACK, order(Map.of("sub", subject, "aud", "someone-else"))),
                "id_token_audience_mismatch");
        assertStates("in", "in");
    }

    @Test
    void refusesARequestWithoutALogoutToken() {
        assertRefused(browser.sendForm(BACK, Map.of()), "logout_token_missing");
    }

    @Test
    void refusesARequestWithTwoLogoutTokens() {
        assertRefused(
                browser.sendForm(BACK + "?logout_token=another", order(Map.of("sub", subject))),
                "logout_token_missing");
    }

    @ParameterizedTest
    @CsvSource({"POST, /oauth/backchannel-logout/nobody", "GET, /oauth/frontchannel-logout/nobody"})
    void refusesAnUnknownProvider(String method, String path) {
        assertThat(browser.send(method, path).refusal()).isEqualTo("400 provider_unknown");
    }

    @Test
    void endsTheSessionThatAFrameNamesWithoutItsCookie() {
        Page frame = browser.send("GET", FRONT + "?" + Form.encode(Map.of("iss", provider.issuer(), "sid", laptopSid)));

        assertThat(frame.status()).isEqualTo(200);
        assertThat(frame.header("Content-Security-Policy")).isNull();
        assertStates("out", "in");
    }

    @Test
    void refusesAFrameOfAnotherIssuer() {
        assertRefused(browser.send("GET", FRONT + "?iss=other&sid=" + laptopSid), "logout_issuer_mismatch");
        assertStates("in", "in");
    }

    @ParameterizedTest
    @CsvSource({"iframe, out", "document, in", "image, in"})
    void goesByTheCookieOnlyInAFrame(String destination, String state) {
        laptop.browser.send("GET", FRONT, "Sec-Fetch-Dest: " + destination);

        assertStates(state, "in");
    }

    private Map<String, String> order(Map<String, Object> more) {
        Map<String, Object> claims = new HashMap<>(Map.of(
                "iss", provider.issuer(),
                "aud", ScriptedProvider.CLIENT_ID,
                "iat", app.clock().instant().getEpochSecond(),
                "jti", UUID.randomUUID().toString(),
                "events", Map.of("http://schemas.openid.net/event/backchannel-logout", Map.of())));
        claims.putAll(more);
        SigningKey key = provider.signingKey();
        return Map.of("logout_token", key.sign(key.header(), claims));
    }

    private void assertStates(String onTheLaptop, String onThePhone) {
        assertThat(List.of(laptop.state(), phone.state())).containsExactly(onTheLaptop, onThePhone);
    }

    private static void assertRefused(Page answer, String code) {
        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.json()).isEqualTo(Map.of("error", "invalid_request", "error_description", code));
    }
}
