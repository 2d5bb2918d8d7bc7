package dev.foyer.core.session.internal.storage;

import dev.foyer.core.flow.internal.logout.ProviderSession;
import dev.foyer.core.internal.concurrent.Retries;
import dev.foyer.core.session.internal.model.Session;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;

/**
 * Remembers when sessions were ordered to end, for those that the order could not find: one whose login was still running, or
 * whose index the store had lost. A note is an index whose entries are times.
 *
 * @param life how long a session may go without looking for a note
 */
public record LogoutNotes(SessionIndex index, Clock clock, Duration life) {

    /** Covers what {@link ProviderSession#covers} does, and a session of that {@code sid} under any subject. */
    public void orderedByProvider(String client, ProviderSession target) {
        if (target.sid() != null) {
            write(ofSid(client, target));
        }
        if (target.subject() != null) {
            write(target.sid() == null ? ofSubject(client, target) : ofSubjectWithoutSid(client, target));
        }
    }

    public void orderedByApp(String client, String userId) {
        write(ofPerson(client, userId));
    }

    /** Whether its provider has ordered the end of this session since then. */
    public boolean isOrderedByProviderAfter(Instant time, String client, ProviderSession theirs) {
        return theirs.subject() != null
                && hasNoteAfter(
                        time,
                        ofSubject(client, theirs),
                        theirs.sid() != null ? ofSid(client, theirs) : ofSubjectWithoutSid(client, theirs));
    }

    /** Whether anyone has ordered its end since it began. */
    public boolean isOrderedToEnd(Session session) {
        String client = session.origin().client();
        return hasNoteAfter(session.createdAt(), ofPerson(client, session.user().id()))
                || isOrderedByProviderAfter(session.createdAt(), client, index.providerSessionOf(session));
    }

    private boolean hasNoteAfter(Instant time, String... names) {
        return Stream.of(names)
                .flatMap(name -> index.keysUnder(name).stream())
                .anyMatch(entry -> entry.matches("\\d{1,18}") && Long.parseLong(entry) > time.toEpochMilli());
    }

    /** Says that a newer session has taken this one's place, and may share its grant at the provider. */
    public void superseded(Session session) {
        index.file("superseded " + session.key(), "1", Retries.PATIENCE);
    }

    public boolean isSuperseded(Session session) {
        return !index.keysUnder("superseded " + session.key()).isEmpty();
    }

    private void write(String name) {
        index.file(name, Long.toString(clock.millis()), life);
    }

    private static String ofPerson(String client, String userId) {
        return client + " ended person " + userId;
    }

    private static String ofSid(String client, ProviderSession named) {
        return client + " ended sid " + named.issuer() + " " + named.sid();
    }

    private static String ofSubject(String client, ProviderSession named) {
        return client + " ended subject " + named.issuer() + " " + named.subject();
    }

    private static String ofSubjectWithoutSid(String client, ProviderSession named) {
        return client + " ended sidless " + named.issuer() + " " + named.subject();
    }
}
