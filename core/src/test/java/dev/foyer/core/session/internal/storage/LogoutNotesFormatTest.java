package dev.foyer.core.session.internal.storage;

import static dev.foyer.core.FormatFixture.WRITTEN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.FormatFixture;
import dev.foyer.core.flow.internal.logout.ProviderSession;
import dev.foyer.core.internal.settings.SessionRules;
import dev.foyer.core.session.internal.Node;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.testing.OpenSessionStore;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** If one of these fails, an upgrade would forget logouts. Fix the code, never the fixture. */
class LogoutNotesFormatTest {
    private final FormatFixture fixture = new FormatFixture("/notes-format-v1/notes.properties");
    private final OpenSessionStore store = new OpenSessionStore();
    private final Node sessions = new Node(FormatFixture.engine(), store, SessionRules.DEFAULTS);
    private final LogoutNotes notes = sessions.wiring.start().notes();
    private Session session;

    @BeforeEach
    void openTheSession() {
        FormatFixture stored = new FormatFixture("/format-v1/session.properties");
        store.records.put(stored.text("key"), stored.bytes("record"));
        session = sessions.peek(stored.text("cookie"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sid", "subject", "sidless"})
    void readsAProvidersOrderAndItsTime(String kind) {
        Session named = kind.equals("sidless") ? withoutSid() : session;
        restore(kind);

        String client = named.origin().client();
        ProviderSession theirs = notes.index().providerSessionOf(named);
        assertThat(notes.isOrderedByProviderAfter(WRITTEN, client, theirs)).isTrue();
        assertThat(notes.isOrderedByProviderAfter(WRITTEN.plusSeconds(1), client, theirs))
                .isFalse();
    }

    @Test
    void readsTheAppsOrder() {
        assertThat(notes.isOrderedToEnd(session)).isFalse();
        restore("person");

        assertThat(notes.isOrderedToEnd(session)).isTrue();
    }

    @Test
    void readsThatASessionWasReplaced() {
        assertThat(notes.isSuperseded(session)).isFalse();
        restore("replaced");

        assertThat(notes.isSuperseded(session)).isTrue();
    }

    private void restore(String kind) {
        store.addToIndex(fixture.text(kind + ".index"), fixture.text(kind + ".entry"), Duration.ofHours(1));
    }

    private Session withoutSid() {
        Session.Origin was = session.origin();
        return new Session(
                session.token(),
                session.facts(),
                new Session.Origin(
                        was.key(), was.client(), was.traceId(), null, session.createdAt(), was.authentication()),
                session.ending(),
                session.refresh());
    }
}
