package dev.foyer.web.guard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.Socket;
import dev.foyer.web.testing.TestApp;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the table of ways in does not show. */
class AroundTheWaysInTest extends Mansions {

    private static final String ELSEWHERE = "Origin: https://elsewhere.test";

    @ParameterizedTest
    @ValueSource(strings = {"/chat", "/endpoint", "/public/stomp"})
    void refusesAHandshakeWithTheSessionFromAnotherOrigin(String path) {
        HttpBrowser admin = Person.ADMIN.at(handlers);

        try (Socket foreign = new Socket(handlers, admin, path, ELSEWHERE);
                Socket own = new Socket(handlers, admin, path, "Origin: " + handlers.origin())) {
            assertThat(foreign.status()).isEqualTo(403);
            assertThat(foreign.next()).contains("cross_site_request");
            assertThat(own.status()).isEqualTo(101);
        }
    }

    @Test
    void leavesAHandshakeWithoutTheSessionToTheApp() {
        try (Socket socket = new Socket(handlers, handlers.browser(), "/public/stomp", ELSEWHERE)) {
            assertThat(socket.status()).isEqualTo(101);
        }
    }

    @Test
    void refusesSockJsFromAnotherOriginEvenByGet() {
        HttpBrowser admin = Person.ADMIN.at(handlers);

        assertThat(admin.send("GET", "/sockjs/info", ELSEWHERE).refusal()).isEqualTo("403 cross_site_request");
        assertThat(admin.send("GET", "/sockjs/info").status()).isEqualTo(200);
    }

    @Test
    void refusesAnotherSitesPostToAServletOrToTheServiceBehindIt() {
        assertThat(Person.ADMIN.at(handlers).send("POST", "/caller/", ELSEWHERE).refusal())
                .isEqualTo("403 cross_site_request");
        assertThat(Person.ADMIN
                        .at(everything)
                        .send("POST", "/console/", ELSEWHERE)
                        .refusal())
                .isEqualTo("403 cross_site_request");
    }

    @Test
    void refusesAMessageAfterTheLogout() {
        HttpBrowser admin = Person.ADMIN.at(handlers);
        try (Socket socket = stomp(handlers, admin)) {
            assertThat(ask(socket)).isEqualTo("inside");

            admin.post("/oauth/logout");

            assertThat(ask(socket)).isEqualTo("login_required");
        }
    }

    @Test
    void knowsThePersonOnGraphQlsOtherThreads() {
        assertThat(query(Person.ADMIN.at(handlers), "later").body()).contains("inside");
        assertThat(query(Person.CLERK.at(handlers), "later").body()).contains("role_required", "FORBIDDEN");
    }

    @Test
    void leavesNobodyOnTheContainersThreadsAfterAQuery() {
        HttpBrowser admin = Person.ADMIN.at(handlers);
        for (int i = 0; i < 30; i++) {
            assertThat(query(admin, "secret").body()).contains("inside");
        }

        for (int i = 0; i < 30; i++) {
            assertThat(handlers.browser().send("GET", "/public/service").refusal())
                    .isEqualTo("401 login_required");
        }
    }

    @Test
    void checksEachQueryOnAGraphQlSocket() {
        HttpBrowser admin = Person.ADMIN.at(handlers);
        String query = "{\"type\":\"subscribe\",\"id\":\"%d\",\"payload\":{\"query\":\"{ secret }\"}}";
        try (Socket socket = new Socket(handlers, admin, "/public/graphql")) {
            assertThat(socket.send("{\"type\":\"connection_init\"}").next()).contains("connection_ack");
            assertThat(socket.send(query.formatted(1)).next()).contains("inside");
            assertThat(socket.next()).contains("complete");

            admin.post("/oauth/logout");

            assertThat(socket.send(query.formatted(2)).next()).contains("login_required");
        }
    }

    @Test
    void refusesASubscriptionWithItsCode() {
        try (Socket socket = new Socket(handlers, Person.CLERK.at(handlers), "/public/graphql")) {
            socket.send("{\"type\":\"connection_init\"}").next();

            socket.send("{\"type\":\"subscribe\",\"id\":\"1\",\"payload\":{\"query\":\"subscription { secrets }\"}}");

            assertThat(socket.next()).contains("role_required");
        }
    }

    @ParameterizedTest
    @CsvSource({"STRANGER, login_required", "CLERK, role_required", "ADMIN, inside"})
    void checksAWebSocketHandlerThatIsMadeForEachConnection(Person person, String answer) {
        try (Socket socket = new Socket(handlers, person.at(handlers), "/public/own-chat")) {
            assertThat(socket.next()).contains(answer);
        }
    }

    @Test
    void letsNoPreflightReachAHandlerAServletOrAFilter() {
        String[] preflight = {ELSEWHERE, "Access-Control-Request-Method: GET"};
        Mansion.ENTRIES.set(0);

        handlers.browser().send("OPTIONS", "/mapped", preflight);
        Stream.of("/mapped", "/console/", "/filter", "/jersey/plain")
                .forEach(path -> everything.browser().send("OPTIONS", path, preflight));

        assertThat(Mansion.ENTRIES).hasValue(0);
    }

    @Test
    void opensASecondDispatchersAnonymousHandlerUnderEverything() {
        assertThat(everything.browser().get("/annex/porch").body()).isEqualTo("nobody");
        assertThat(Person.CLERK.at(everything).get("/annex/porch").body()).isEqualTo("clerk");
    }

    @Test
    void keepsHealthOpenOnBothPortsUnderEverything() {
        String port = securedEverything.context().getEnvironment().getRequiredProperty("local.management.port");

        assertThat(everything.browser().send("GET", "/actuator/health").status())
                .isEqualTo(200);
        assertThat(everything
                        .browser()
                        .send("GET", "http://localhost:" + port + "/actuator/health")
                        .status())
                .isEqualTo(200);
    }

    @Test
    void comesBackToAServletAfterTheLogin() {
        Page page = everything.browser().open("/console/tables?page=2");

        assertThat(page.pathAndQuery()).isEqualTo("/console/tables?page=2");
        assertThat(page.body()).isEqualTo("inside");
        assertThat(page.header("Cache-Control")).isEqualTo("no-store");
    }

    @Test
    void namesEachUnguardedWayInAndTheSettingThatClosesThem() {
        assertThat(handlers.startupWarnings())
                .filteredOn(warning -> warning.contains("Foyer"))
                .singleElement()
                .asString()
                .contains("servlet console at [/console/*]", "filter answering", "filter early", "filter jerseyFilter")
                .contains("@ServerEndpoint", "NativeEndpoint", "foyer.guard")
                .doesNotContain("annex", "dispatcherServlet", "foyerFilter", "characterEncodingFilter");
        assertThat(securedHandlers.startupWarnings()).anyMatch(warning -> warning.contains("servlet tools"));
        assertThat(everything.startupWarnings()).noneMatch(warning -> warning.contains("Foyer"));
    }

    @Test
    void saysInOneEntryWhatIsOpenAndWhy() {
        assertThat(accountOf(handlers))
                .contains("/public/**: in foyer.public-paths", "/oauth/**", "Actuator's health", "servlet console");
        assertThat(accountOf(everything))
                .contains("filter early: runs ahead of the guard")
                .doesNotContain("console", "answering");
    }

    private static String accountOf(TestApp app) {
        List<String> accounts = app.startupLines().stream()
                .filter(line -> line.contains("Open without a login"))
                .toList();
        assertThat(accounts).hasSize(1);
        return accounts.get(0);
    }
}
