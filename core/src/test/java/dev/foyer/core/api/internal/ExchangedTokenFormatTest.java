package dev.foyer.core.api.internal;

import static dev.foyer.core.FormatFixture.WRITTEN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.FormatFixture;
import dev.foyer.core.OAuthError;
import dev.foyer.core.bridge.internal.ApiBridge;
import dev.foyer.core.bridge.internal.EngineBridge;
import dev.foyer.core.bridge.internal.SessionBridge;
import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.core.internal.settings.SessionRules;
import dev.foyer.core.renewal.internal.RefreshState;
import dev.foyer.core.session.internal.Node;
import dev.foyer.core.session.internal.SessionWiring;
import dev.foyer.core.store.SessionStore;
import dev.foyer.core.testing.OpenSessionStore;
import dev.foyer.core.testing.StoreCall;
import dev.foyer.core.token.ApiToken;
import dev.foyer.core.token.TokenTarget;
import java.time.Duration;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** If one of these fails, an upgrade would lose exchanged tokens, or leave them behind. Fix the code, never the fixture. */
class ExchangedTokenFormatTest {
    private final FormatFixture session = new FormatFixture("/format-v1/session.properties");
    private final FormatFixture fixture = new FormatFixture("/exchanged-format-v1/token.properties");
    private final OAuthEngine engine = FormatFixture.engine();
    private final OpenSessionStore store = new OpenSessionStore();
    private final Node sessions = new Node(engine, store, SessionRules.DEFAULTS);

    @BeforeEach
    void fillTheStore() {
        store.records.put(session.text("key"), session.bytes("record"));
        store.records.put(fixture.text("key"), fixture.bytes("record"));
        store.addToIndex(fixture.text("index"), fixture.text("key"), Duration.ofHours(1));
    }

    @Test
    void opensEveryFieldOfVersionOne() {
        SessionWiring wiring = sessions.wiring;
        ExchangedRecords records = new ExchangedRecords(
                wiring.records(),
                wiring.store(),
                engine.internal().wiring().keys().sealer("api-token"),
                Duration.ZERO);

        KeptToken kept = records.get(fixture.text("key")).value();

        assertThat(kept.provider()).isEqualTo("work");
        assertThat(kept.current())
                .isEqualTo(new ApiToken(
                        "the-exchanged-token",
                        fixture.text("dpop-key"),
                        WRITTEN.minusSeconds(60),
                        WRITTEN.plusSeconds(3540),
                        Set.of("stock.read", "stock.write")));
        assertThat(kept.refresh())
                .isEqualTo(new RefreshState("fedcba9876543210", WRITTEN.plusSeconds(15), 2, "provider_timeout"));
        assertThat(kept.failure()).isEqualTo(new OAuthError("provider_timeout", "Too slow.", "0123456789abcdef", null));
    }

    @Test
    void findsItByItsSessionApiAndTarget() {
        EngineBridge bridge = new EngineBridge(engine);
        SessionBridge people = new SessionBridge(bridge, readOnly(), SessionRules.DEFAULTS);
        TokenTarget target = TokenTarget.of("stock.write stock.read")
                .withAudience("stock")
                .withResource("https://stock.example.test");

        assertThat(new ApiBridge(bridge, people)
                        .exchangedFor(people.peek(session.text("cookie")), "stock", target, null)
                        .accessToken())
                .isEqualTo("the-exchanged-token");
    }

    @Test
    void removesItWithItsSession() {
        sessions.providerLogout().frontChannel(sessions.peek(session.text("cookie")));

        assertThat(store.records).isEmpty();
    }

    /** An exchange writes first, so none can reach for the fixture's made-up provider. */
    private SessionStore readOnly() {
        return StoreCall.storeThat(call -> {
            assertThat(call.name()).isIn("get", "mayEvict");
            return call.on(store);
        });
    }
}
