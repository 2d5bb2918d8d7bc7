package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foyer.core.testing.OpenSessionStore;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.security.Principal;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.socket.TextMessage;
import org.springframework.web.socket.WebSocketSession;
import org.springframework.web.socket.config.annotation.EnableWebSocket;
import org.springframework.web.socket.config.annotation.WebSocketConfigurer;
import org.springframework.web.socket.config.annotation.WebSocketHandlerRegistry;
import org.springframework.web.socket.handler.TextWebSocketHandler;

/** The servlet API's view of the person is the same with and without Spring Security, and so is all else. */
class PrincipalTest {

    private static final OpenSessionStore store = new OpenSessionStore();

    @RegisterExtension
    static final TestApp plain = Shop.app(Desk.class).withBean(store);

    @RegisterExtension
    static final TestApp secured = SecuredShop.app(Desk.class).withBean(store);

    @RestController
    @EnableWebSocket
    static class Desk implements WebSocketConfigurer {

        @GetMapping("/public/who")
        String who(Principal principal, HttpServletRequest request) {
            return principal == null
                    ? "nobody"
                    : String.join(
                            " ",
                            principal.getName(),
                            request.getRemoteUser(),
                            "clerk=" + request.isUserInRole("clerk"),
                            "manager=" + request.isUserInRole("manager"));
        }

        @PostMapping("/servlet-logout")
        String logout(HttpServletRequest request) throws ServletException {
            request.logout();
            return String.valueOf(request.getRemoteUser());
        }

        @Override
        public void registerWebSocketHandlers(WebSocketHandlerRegistry registry) {
            registry.addHandler(
                    new TextWebSocketHandler() {
                        @Override
                        public void afterConnectionEstablished(WebSocketSession socket) throws IOException {
                            socket.sendMessage(
                                    new TextMessage(socket.getPrincipal().getName()));
                        }
                    },
                    "/chat");
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest(autoCloseArguments = false)
    @MethodSource("apps")
    @interface InBothApps {}

    static List<Named<TestApp>> apps() {
        return List.of(Named.of("without Spring Security", plain), Named.of("with Spring Security", secured));
    }

    @InBothApps
    void namesThePersonToAPrincipalArgument(TestApp app) {
        assertThat(app.browser().get("/public/who").body()).isEqualTo("nobody");
        assertThat(SecuredShop.clerk(app).get("/public/who").body()).isEqualTo("sam sam clerk=true manager=false");
    }

    @Test
    void putsTheProviderInTheNameWhereThereAreSeveral() {
        try (TestApp app = Shop.app(Desk.class)
                .with("foyer.providers.other.issuer=http://127.0.0.1:1", "foyer.providers.other.client-id=shop")
                .start()) {
            assertThat(SecuredShop.clerk(app).get("/public/who").body()).startsWith("work:sam work:sam ");
        }
    }

    @InBothApps
    void endsTheSessionAtTheServletApisLogout(TestApp app) {
        HttpBrowser browser = SecuredShop.clerk(app);
        String id = browser.cookies("/").get("foyer");

        assertThat(browser.post("/servlet-logout").body()).isEqualTo("null");

        browser.setCookie("foyer", id);
        assertThat(browser.send("GET", "/admin").refusal()).isEqualTo("401 login_required");
    }

    @InBothApps
    void namesThePersonToAWebSocket(TestApp app) {
        assertThat(greeting(app, SecuredShop.clerk(app).cookies("/").get("foyer")))
                .isEqualTo("sam");
    }

    @InBothApps
    void refusesAStrangersWebSocket(TestApp app) {
        assertThatThrownBy(() -> greeting(app, "none"))
                .cause()
                .isInstanceOfSatisfying(
                        WebSocketHandshakeException.class,
                        refusal ->
                                assertThat(refusal.getResponse().statusCode()).isEqualTo(401));
    }

    @InBothApps
    void leavesTheStoreAloneWhereNobodyAsksForThePerson(TestApp app) {
        HttpBrowser browser = SecuredShop.clerk(app);
        int before = store.calls.get();

        for (String path : List.of("/public/plain", "/css/site.css", "/oauth/jwks", "/anonymous")) {
            assertThat(browser.get(path).status()).isEqualTo(200);
        }

        assertThat(store.calls).hasValue(before);
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /, Accept: text/html",
        "GET, /admin, Accept: text/html",
        "GET, /admin, Accept: application/json",
        "GET, /admin, Authorization: Bearer robots-token",
        "GET, /admin, Authorization: Basic dXNlcjpwYXNzd29yZA==",
        "POST, /admin, Sec-Fetch-Site: same-origin",
        "POST, /admin, Sec-Fetch-Site: cross-site",
        "GET, /office/safe, Accept: text/html",
        "GET, /css/site.css, Accept: text/css",
        "GET, /prices.txt, Accept: text/plain",
        "GET, /public/missing, Accept: application/json",
        "GET, /public/broken, Accept: application/json",
        "GET, /public/later, Accept: text/plain",
        "GET, /public/forward, Accept: text/plain",
        "GET, /cached/entity, Accept: text/plain",
        "GET, /api/orders, Origin: https://partner.test",
        "GET, /actuator/health, Accept: application/json",
        "GET, /actuator, Accept: application/json",
        "GET, /login, Accept: application/json",
        "POST, /logout, Accept: application/json",
        "POST, /oauth/logout, Accept: text/html"
    })
    void answersAlikeWithSpringSecurityAndNoChain(String method, String path, String header) {
        assertThat(shape(secured.browser().send(method, path, header)))
                .isEqualTo(shape(plain.browser().send(method, path, header)));
        assertThat(shape(SecuredShop.clerk(secured).send(method, path, header)))
                .isEqualTo(shape(SecuredShop.clerk(plain).send(method, path, header)));
    }

    @Test
    void makesUpNoPassword() {
        assertThat(secured.startupWarnings()).isEqualTo(plain.startupWarnings());
    }

    /** All of a response but the values that are random, or name a port. */
    private static List<Object> shape(Page page) {
        return List.of(
                page.refusal(),
                page.headers().map().keySet(),
                String.valueOf(page.header("Cache-Control")),
                page.setCookies().stream()
                        .map(cookie -> cookie.split("[-=]", 2)[0])
                        .toList());
    }

    private static String greeting(TestApp app, String sessionId) {
        CompletableFuture<String> text = new CompletableFuture<>();
        WebSocket socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .header("Cookie", "foyer=" + sessionId)
                .buildAsync(URI.create(app.origin().replace("http:", "ws:") + "/chat"), new WebSocket.Listener() {
                    @Override
                    public CompletionStage<?> onText(WebSocket from, CharSequence data, boolean last) {
                        text.complete(data.toString());
                        return text;
                    }
                })
                .join();
        try {
            return text.orTimeout(60, TimeUnit.SECONDS).join();
        } finally {
            socket.abort();
        }
    }
}
