package dev.foyer.sample.testing;

import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.testing.MovableClock;
import dev.foyer.core.testing.RedisServer;
import dev.foyer.web.OAuthSession;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/**
 * The sample's "redis" profile twice, with one Redis, one Keycloak client and one clock. The second node has the public
 * address and so gets the callbacks; the first gets Keycloak's back-channel calls.
 */
public final class TwoNodes implements AutoCloseable {
    public static final String KEY = "dGhlLWtleS10aGF0LWJvdGgtdGVzdC1ub2Rlcy1zaGFyZQ==";
    private static final Duration TOKEN_LIFE = Duration.ofMinutes(1);

    /** What a node answers at {@code /tokens}. */
    public record Tokens(String access, String refresh, String id) {}

    private final RedisServer redis = RedisServer.start();
    private final MovableClock clock = new MovableClock();
    private final List<Integer> ports = List.of(FreePort.find(), FreePort.find());
    private final KeycloakClient client = KeycloakClient.register(
            "client-secret",
            Map.of(
                    "access.token.lifespan",
                    Long.toString(TOKEN_LIFE.toSeconds()),
                    "backchannel.logout.url",
                    Keycloak.shared().originOfLocalPort(ports.get(0)) + "/oauth/backchannel-logout/keycloak",
                    "backchannel.logout.session.required",
                    "true"));
    private List<RunningApp> nodes = startNodes();

    public RunningApp first() {
        return nodes.get(0);
    }

    public RunningApp second() {
        return nodes.get(1);
    }

    public List<RunningApp> both() {
        return nodes;
    }

    public RedisServer redis() {
        return redis;
    }

    public List<AuditEvent> events(AuditEvent.Type type) {
        return nodes.stream().flatMap(node -> node.events(type).stream()).toList();
    }

    public void expireTokens() {
        clock.advance(TOKEN_LIFE.plusSeconds(1));
    }

    /** Stops both before it starts either. */
    public void restart() {
        nodes.forEach(RunningApp::close);
        nodes = startNodes();
    }

    /** For tests that share the nodes. */
    public void clear() {
        nodes.forEach(RunningApp::clearRecords);
        redis.command("FLUSHALL");
    }

    @Override
    public void close() {
        nodes.forEach(RunningApp::close);
        redis.close();
    }

    private List<RunningApp> startNodes() {
        return ports.stream().map(this::startNode).toList();
    }

    private RunningApp startNode(int port) {
        // Keycloak's clock cannot be moved with the nodes', so the leeway spans the gap.
        List<String> settings = new ArrayList<>(client.settings("client-secret=" + KeycloakClient.SECRET, "leeway=1h"));
        settings.addAll(List.of(
                "spring.profiles.active=redis",
                "spring.data.redis.port=" + redis.port(),
                "server.port=" + port,
                "foyer.keys=" + KEY,
                "foyer.public-url=http://localhost:" + ports.get(1)));
        return RunningApp.start(settings, app -> {
            app.registerBean(Clock.class, () -> clock);
            app.registerBean(RouterFunction.class, () -> tokensRoute(app.getBean(OAuthSession.class)));
        });
    }

    private static RouterFunction<ServerResponse> tokensRoute(OAuthSession session) {
        return RouterFunctions.route()
                .GET(
                        "/tokens",
                        request -> ServerResponse.ok()
                                .contentType(MediaType.APPLICATION_JSON)
                                .body(new Tokens(
                                        session.accessToken(),
                                        session.token().refreshToken(),
                                        session.token().idToken())))
                .build();
    }
}
