package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class UserSessionsTest extends UsualShop {
    private Visitor laptop;
    private Visitor phone;
    private Visitor stranger;

    @BeforeEach
    void signInThreeTimes() {
        String subject = UUID.randomUUID().toString();
        laptop = Visitor.as(app, subject, Map.of());
        app.clock().advance(Duration.ofSeconds(1));
        phone = Visitor.as(app, subject, Map.of());
        stranger = Visitor.as(app, "stranger", Map.of());
    }

    @Test
    void listsAPersonsSessionsOldestFirst() {
        assertThat(phone.read("/desk/sessions")).isEqualTo(idOf(laptop) + " " + idOf(phone));
    }

    @Test
    void namesASessionByAnIdThatOutlastsARefreshAndGivesNoAccess() {
        String id = idOf(laptop);
        laptop.assertIsNewToken(laptop.read("/desk/refresh"));
        browser.setCookie("foyer", id);

        assertThat(idOf(laptop)).isEqualTo(id);
        assertThat(isSignedIn()).isFalse();
    }

    @Test
    void endsOneSession() {
        assertThat(laptop.browser.post("/desk/end/" + idOf(phone)).body()).isEqualTo("true");
        assertThat(states()).containsExactly("in", "out", "in");
    }

    @Test
    void leavesAnotherPersonsSessionAlone() {
        assertThat(laptop.browser.post("/desk/end/" + idOf(stranger)).body()).isEqualTo("false");
        assertThat(states()).containsExactly("in", "in", "in");
    }

    @Test
    void signsOutEverywhere() {
        assertThat(laptop.browser.post("/desk/end-all").body()).isEqualTo("2");
        assertThat(states()).containsExactly("out", "out", "in");
    }

    private List<String> states() {
        return List.of(laptop.state(), phone.state(), stranger.state());
    }

    private static String idOf(Visitor visitor) {
        return visitor.read("/desk/id");
    }
}
