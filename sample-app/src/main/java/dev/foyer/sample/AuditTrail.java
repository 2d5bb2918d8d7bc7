package dev.foyer.sample;

import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.audit.AuditListener;
import dev.foyer.core.token.OAuthUser;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Keeps the latest audit events in memory, newest first. A real app would write them to its database. */
@Component
class AuditTrail implements AuditListener {
    private static final int CAPACITY = 1000;

    private final Deque<AuditEvent> events = new ArrayDeque<>();

    @Override
    public synchronized void onEvent(AuditEvent event) {
        events.addFirst(event);
        if (events.size() > CAPACITY) {
            events.removeLast();
        }
    }

    synchronized List<AuditEvent> eventsOf(OAuthUser user) {
        // A login's first steps happen before anyone knows who is signing in. Its trace id ties them to the person.
        Set<String> traceIds = events.stream()
                .filter(event -> isAbout(event, user))
                .map(AuditEvent::traceId)
                .collect(Collectors.toSet());
        return events.stream()
                .filter(event -> traceIds.contains(event.traceId()))
                .toList();
    }

    synchronized List<AuditEvent> logins() {
        return events.stream()
                .filter(event -> event.type() == AuditEvent.Type.LOGIN_SUCCEEDED)
                .toList();
    }

    private static boolean isAbout(AuditEvent event, OAuthUser user) {
        OAuthUser subject = event.user();
        // An id is unique only within its provider.
        return subject != null
                && subject.provider().equals(user.provider())
                && subject.id().equals(user.id());
    }
}
