package dev.foyer.core.session.internal;

import dev.foyer.core.flow.internal.Protocol;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Revokes the tokens of ended sessions, as far as the provider lets it and without holding anybody up for long. */
final class Revocations {

    private static final Logger log = LoggerFactory.getLogger(Revocations.class);

    /** Time for a healthy provider to answer before the browser goes on to its logout page. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final Parts parts;

    Revocations(Parts parts) {
        this.parts = parts;
    }

    void revoke(Session session) {
        revokeAll(List.of(session));
    }

    void revokeAll(List<Session> sessions) {
        List<Future<?>> calls = sessions.stream()
                .<Future<?>>flatMap(session -> Stream.ofNullable(begin(session)))
                .toList();
        Waiting waiting = new Waiting();
        while (!calls.stream().allMatch(Future::isDone) && waiting.isShorterThan(PATIENCE)) {
            waiting.pause();
        }
    }

    private @Nullable Future<?> begin(Session session) {
        Protocol protocol = parts.protocolOf(session);
        if (protocol == null
                || !protocol.client().provider().internal().logout().revoke()) {
            return null;
        }
        Future<?> call = parts.background()
                .callProvider(
                        session.user().provider(),
                        () -> protocol.revocation().revoke(session.token(), parts.trail(session)));
        if (call == null) {
            log.warn(
                    "Too many calls wait for provider {}, so a session's tokens are not revoked. [trace {}]",
                    session.user().provider(),
                    session.traceId());
        }
        return call;
    }
}
