package dev.foyer.web.guard;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.Socket;
import dev.foyer.web.testing.TestApp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The table in docs/reference/security.md is this test's data. */
class WaysInTest extends Mansions {

    private static final Map<String, BiFunction<TestApp, HttpBrowser, String>> WAYS = new HashMap<>();

    static {
        Map.ofEntries(
                        entry("Controller", "/controller"),
                        entry("Controller behind a JDK proxy", "/proxied"),
                        entry("Router function", "/routed"),
                        entry("HttpRequestHandler", "/handler"),
                        entry("A HandlerMapping of your own", "/mapped"),
                        entry("Forward from a public page", "/public/forward?to=/controller"),
                        entry("Include in a public page", "/public/include?to=/controller"),
                        entry("Async dispatch from a public page", "/public/async"),
                        entry("Error controller", "/public/broken"),
                        entry("Service, called by a public page", "/public/service"),
                        entry("Actuator endpoint", "/actuator/safe"),
                        entry("Second dispatcher", "/annex/cellar"),
                        entry("Service, called by a servlet", "/caller/"),
                        entry("Jersey resource that is a @Component", "/jersey/guarded"),
                        entry("Static file", "/inside.txt"),
                        entry("Servlet", "/console/"),
                        entry("Forward from a public page to a servlet", "/public/forward?to=/console/"),
                        entry("Filter that answers by itself", "/filter"),
                        entry("Filter ordered ahead of Foyer's", "/early"),
                        entry("Jersey as a filter", "/jersey/plain"))
                .forEach((way, path) -> WAYS.put(way, (app, browser) -> fetch(browser, path)));
        WAYS.put("Actuator endpoint on its own port", (app, browser) -> fetch(browser, managed(app, "/actuator/safe")));
        WAYS.put("Servlet on the management port", (app, browser) -> fetch(browser, managed(app, "/tools/")));
        WAYS.put(
                "GraphQL controller, at a public path",
                (app, browser) -> query(browser, "secret").body());
        WAYS.put("WebSocketHandler", (app, browser) -> firstMessage(new Socket(app, browser, "/chat")));
        WAYS.put("@ServerEndpoint", (app, browser) -> firstMessage(new Socket(app, browser, "/endpoint")));
        WAYS.put("STOMP controller, at a public path", (app, browser) -> {
            try (Socket socket = stomp(app, browser)) {
                return ask(socket);
            }
        });
    }

    private static String fetch(HttpBrowser browser, String address) {
        Page page = browser.send("GET", address);
        if (page.body().contains("_required")) {
            assertThat(page.refusal()).isIn("401 login_required", "403 role_required");
        }
        return page.body().isEmpty() ? "blank " + page.status() : page.body();
    }

    private static String managed(TestApp app, String path) {
        return "http://localhost:" + app.context().getEnvironment().getRequiredProperty("local.management.port") + path;
    }

    private static String firstMessage(Socket socket) {
        try (socket) {
            return socket.next();
        }
    }

    static Stream<List<String>> rows() throws IOException {
        return Files.readAllLines(Path.of("../docs/reference/security.md")).stream()
                .dropWhile(line -> !line.startsWith("| Way in |"))
                .skip(2)
                .takeWhile(line -> line.startsWith("|"))
                .map(line -> List.of(line.replaceAll("`| \\*|^\\| | \\|$", "").split(" \\| ", -1)));
    }

    @Test
    void hasARowForEachWay() throws IOException {
        assertThat(rows().map(row -> row.get(0))).containsExactlyInAnyOrderElementsOf(WAYS.keySet());
    }

    @ParameterizedTest
    @MethodSource("rows")
    void holdsForEveryRowOfTheTable(List<String> row) {
        String way = row.get(0);
        if (!way.endsWith(" port")) {
            assertThat(outcomes(way, handlers, everything)).isEqualTo(row.subList(1, 7));
        }
        if (!way.equals("Actuator endpoint")) {
            assertThat(outcomes(way, securedHandlers, securedEverything))
                    .as("With Spring Security")
                    .isEqualTo(row.subList(1, 7));
        }
    }

    private static List<String> outcomes(String way, TestApp... apps) {
        return Stream.of(apps)
                .flatMap(app -> Stream.of(Person.values()).map(person -> outcome(way, app, person.at(app))))
                .toList();
    }

    private static String outcome(String way, TestApp app, HttpBrowser browser) {
        Mansion.ENTRIES.set(0);
        String answer = WAYS.get(way).apply(app, browser);
        boolean ran = Mansion.ENTRIES.get() > 0;
        if (answer.contains("inside")) {
            return "runs";
        }
        if (answer.contains("login_required")) {
            return ran ? "withheld" : "401";
        }
        if (!ran && answer.contains("role_required")) {
            return "403";
        }
        return !ran && answer.equals("blank 410") ? "blank" : answer;
    }
}
