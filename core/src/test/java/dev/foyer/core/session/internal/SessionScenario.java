package dev.foyer.core.session.internal;

import static dev.foyer.core.testing.ScriptedProvider.CLIENT_ID;
import static dev.foyer.core.testing.ScriptedProvider.SUBJECT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.LoginScenario;
import dev.foyer.core.TestApp;
import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.flow.internal.Protocol;
import dev.foyer.core.internal.settings.RefreshRules;
import dev.foyer.core.internal.settings.SessionRules;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.store.SessionStore;
import dev.foyer.core.testing.Endpoint;
import dev.foyer.core.testing.MovableNanos;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Two nodes on one store, and a provider whose tokens last ten minutes and whose refresh tokens work once. */
public abstract class SessionScenario extends LoginScenario {
    protected static final Duration LIFE = Duration.ofMinutes(10);
    protected static final Duration DUE = Duration.ofMinutes(9);
    protected static final Duration LEASE = Duration.ofSeconds(65);
    protected static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);
    protected static final Duration MOMENT = Duration.ofMillis(1);

    protected final MovableNanos nanos = new MovableNanos();

    /** These two can be changed until a node is first used. */
    protected SessionStore store = SessionStore.inMemory(1 << 20, clock);

    protected SessionRules rules = SessionRules.DEFAULTS;

    /** What the app's mapper does on the first node. */
    protected volatile UnaryOperator<OAuthUser> mapper = user -> user;

    private final TestApp secondApp = newApp();
    private Node here;
    private Node there;

    protected SessionScenario() {
        provider.tokenLifetime(LIFE);
        provider.rotateRefreshTokens();
        // Long, so that neither a time-out nor a lease's renewal falls within a test.
        Stream.of(app, secondApp).forEach(node -> node.engine.http(http -> http.timeout(Duration.ofSeconds(30))));
        app.engine.userMapper((user, token) -> mapper.apply(user));
        secondApp.engine.auditListener(app.events::add);
    }

    protected final synchronized Node here() {
        if (here == null) {
            here = node(app);
        }
        return here;
    }

    protected final synchronized Node there() {
        if (there == null) {
            there = node(secondApp);
        }
        return there;
    }

    protected final Node node(TestApp settings) {
        return new Node(settings.started(), store, rules, nanos.ofANode());
    }

    protected final Node nodeWithCache(Duration cache) {
        return new Node(app.started(), store, withCache(cache), nanos.ofANode());
    }

    protected final SessionRules withCache(Duration cache) {
        return new SessionRules(
                rules.idleTimeout(),
                rules.maxLifetime(),
                rules.reauthAfter(),
                rules.indefinite(),
                rules.refresh(),
                rules.maxPerPerson(),
                cache);
    }

    protected final void limit(Duration reauthAfter, boolean indefinite) {
        rules = new SessionRules(
                rules.idleTimeout(),
                rules.maxLifetime(),
                reauthAfter,
                indefinite,
                rules.refresh(),
                null,
                rules.cache());
    }

    protected final void refreshBy(RefreshRules refresh) {
        rules = new SessionRules(
                rules.idleTimeout(),
                rules.maxLifetime(),
                rules.reauthAfter(),
                rules.indefinite(),
                refresh,
                null,
                rules.cache());
    }

    protected final String signIn() {
        return signIn(here(), null);
    }

    protected final String signIn(Node node, String previousId) {
        return node.start(app.loginAt(clock.instant()), previousId);
    }

    /** Signs in with a session at the provider, or with none for a null {@code sid}. */
    protected final String signInAs(String subject, String sid) {
        provider.signsIn(subject, sid == null ? Map.of() : Map.of("sid", sid));
        return signIn();
    }

    /** A session that is so old. */
    protected final String signedInFor(Duration age) {
        String id = signIn();
        clock.advance(age);
        return id;
    }

    protected final OAuthToken storedToken(String id) {
        return here().peek(id).token();
    }

    /** The refresh tokens that reached the token endpoint. */
    protected final List<String> refreshes() {
        return field("refresh_token", provider.tokenEndpoint());
    }

    protected final List<String> revoked() {
        return field("token", provider.revocationEndpoint());
    }

    protected final List<String> reasonsCleared() {
        return app.events.stream()
                .filter(event -> event.type() == AuditEvent.Type.SESSION_CLEARED)
                .map(event -> event.details().get("reason"))
                .toList();
    }

    protected final void assertCleared(String id, String reason) {
        assertThat(here().find(id)).isNull();
        assertThat(there().peek(id)).isNull();
        assertThat(reasonsCleared()).containsExactly(reason);
    }

    protected final List<String> alive(String... ids) {
        return Stream.of(ids).filter(id -> here().find(id) != null).toList();
    }

    /** Holds the next call to the app's mapper, which comes after the provider has answered, until the latch opens. */
    protected final CompletableFuture<Session> findUntilMapper(String id, CountDownLatch release) {
        CompletableFuture<Boolean> arrived = new CompletableFuture<>();
        mapper = user -> {
            arrived.complete(true);
            try {
                release.await();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
            return user;
        };
        CompletableFuture<Session> request = meanwhile(() -> here().find(id));
        arrived.orTimeout(30, TimeUnit.SECONDS).join();
        return request;
    }

    protected static <T> CompletableFuture<T> meanwhile(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
    }

    /** The claims of a valid logout token for Sam, free to be changed. */
    protected final Map<String, Object> logoutClaims() {
        return new HashMap<>(Map.of(
                "iss", provider.issuer(),
                "aud", CLIENT_ID,
                "sub", SUBJECT,
                "iat", inSeconds(0),
                "exp", inSeconds(120),
                "jti", UUID.randomUUID().toString(),
                "events", Map.of("http://schemas.openid.net/event/backchannel-logout", Map.of())));
    }

    protected final String signed(Map<String, Object> claims) {
        return provider.signingKey().sign(provider.signingKey().header(), claims);
    }

    protected final Protocol protocol() {
        return app.started().internal().providers().get("work");
    }

    private static List<String> field(String name, Endpoint endpoint) {
        return endpoint.requests().stream()
                .flatMap(request -> Stream.ofNullable(request.form().get(name)))
                .toList();
    }
}
