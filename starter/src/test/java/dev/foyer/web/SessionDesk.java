package dev.foyer.web;

import dev.foyer.core.OAuthException;
import dev.foyer.core.session.SessionInfo;
import dev.foyer.core.session.UserSessions;
import dev.foyer.core.testing.MovableClock;
import java.time.Duration;
import java.util.List;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Handlers that work on the session itself, through the beans. */
@RestController
class SessionDesk {
    private final OAuthSession session;
    private final UserSessions sessions;
    private final MovableClock clock;

    SessionDesk(OAuthSession session, UserSessions sessions, MovableClock clock) {
        this.session = session;
        this.sessions = sessions;
        this.clock = clock;
    }

    @RequestMapping("/desk/token")
    String token() {
        return session.accessToken();
    }

    @RequestMapping("/desk/token-after/{minutes}")
    String tokenAfter(@PathVariable int minutes) {
        clock.advance(Duration.ofMinutes(minutes));
        return token();
    }

    @RequestMapping("/public/state")
    String state() {
        return (session.isAuthenticated() ? "in" : "out")
                + (session.isTokenStale() ? " stale" : "")
                + (session.error() == null ? "" : " " + session.error().code());
    }

    @RequestMapping("/desk/refresh")
    String refresh() {
        return session.refresh().accessToken();
    }

    @RequestMapping("/desk/try-refresh")
    String tryRefresh() {
        try {
            return refresh();
        } catch (OAuthException e) {
            return e.error().code() + ", " + state();
        }
    }

    @RequestMapping("/desk/introspect-after/{minutes}")
    String introspectAfter(@PathVariable int minutes) {
        clock.advance(Duration.ofMinutes(minutes));
        return session.introspect().active().name();
    }

    @RequestMapping("/public/logout")
    String logout() {
        return session.logout();
    }

    @RequestMapping("/desk/id")
    String id() {
        return session.id();
    }

    @RequestMapping("/desk/sessions")
    String list() {
        List<String> ids =
                sessions.list(session.user()).stream().map(SessionInfo::id).toList();
        return String.join(" ", ids);
    }

    @RequestMapping("/desk/end/{id}")
    String end(@PathVariable String id) {
        return String.valueOf(sessions.end(session.user(), id));
    }

    @RequestMapping("/desk/end-all")
    String endAll() {
        return String.valueOf(sessions.endAll(session.user()));
    }
}
