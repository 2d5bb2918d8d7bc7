package dev.foyer.web;

import static dev.foyer.core.testing.ScriptedProvider.SUBJECT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.OpenSessionStore;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.TestApp;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Two apps that share a session store, keys and a client, and so the browser's cookie. */
class StricterAppTest {
    private static final String KEYS = "foyer.keys=the-key-of-both-apps-with-32-bytes";
    private static final OpenSessionStore store = new OpenSessionStore();

    @Order(1)
    @RegisterExtension
    static final TestApp lenient = Shop.app().withBean(store).with(KEYS);

    @Order(2)
    @RegisterExtension
    static final TestApp strict = Shop.app()
            .withBean(store)
            .with(
                    KEYS,
                    "foyer.providers.work.issuer=" + lenient.provider().issuer(),
                    "foyer.providers.work.allow.roles=staff",
                    "foyer.providers.work.trust-roles=false");

    private final HttpBrowser atLenient = lenient.browser();
    private final HttpBrowser atStrict = strict.browser();

    @Test
    void refusesAtItsOwnLoginAPersonWhomOnlyTheOtherAllows() {
        signInWithTheRole("guest");

        assertThat(atStrict.send("GET", "/orders/7").status()).isEqualTo(401);
        assertThat(atStrict.open("/orders/7").refusal()).isEqualTo("403 role_not_allowed");
        assertThat(atLenient.get("/orders/7").status()).isEqualTo(200);
    }

    @Test
    void showsThePersonWithoutTheRolesThatOnlyTheOtherTrusts() {
        signInWithTheRole("staff");

        assertThat(atStrict.get("/oauth/session").body()).contains("\"roles\":[]");
        assertThat(atLenient.get("/oauth/session").body()).contains("\"roles\":[\"staff\"]");
    }

    @Test
    void logsOutAPersonWhomItDoesNotServe() {
        signInWithTheRole("guest");

        atStrict.post("/oauth/logout");

        assertThat(atLenient.get("/oauth/session").json()).containsEntry("authenticated", false);
    }

    private void signInWithTheRole(String role) {
        lenient.provider().signsIn(SUBJECT, Map.of("roles", List.of(role)));
        atLenient.open("/oauth/login/work");
        atLenient.cookies("/").forEach(atStrict::setCookie);
    }
}
