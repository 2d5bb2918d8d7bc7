package dev.foyer.web.guard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.Socket;
import dev.foyer.web.testing.TestApp;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The running mansions that several test classes share. Those with Spring Security have Actuator on a port of its own. */
abstract class Mansions {

    private static final String[] SECURED = {
        "spring.profiles.active=security", "management.server.address=127.0.0.1", "management.server.port=0"
    };

    @RegisterExtension
    static final TestApp handlers = Mansion.app().shared();

    @RegisterExtension
    static final TestApp everything = Mansion.app("foyer.guard=everything").shared();

    @RegisterExtension
    static final TestApp securedHandlers = Mansion.app(SECURED).shared();

    @RegisterExtension
    static final TestApp securedEverything =
            Mansion.app(SECURED).with("foyer.guard= Everything ").shared();

    /** Connects and subscribes to the replies. */
    static Socket stomp(TestApp app, HttpBrowser browser) {
        Socket socket = new Socket(app, browser, "/public/stomp");
        assertThat(socket.send("CONNECT\naccept-version:1.2\n\n\0").next()).startsWith("CONNECTED");
        return socket.send("SUBSCRIBE\nid:1\ndestination:/user/queue/replies\n\n\0");
    }

    static String ask(Socket stomp) {
        return stomp.send("SEND\ndestination:/secret\n\n\0").next().replaceAll("(?s).*\n\n|\0", "");
    }

    static Page query(HttpBrowser browser, String field) {
        return browser.sendJson("/graphql", "{\"query\": \"{ " + field + " }\"}");
    }
}
