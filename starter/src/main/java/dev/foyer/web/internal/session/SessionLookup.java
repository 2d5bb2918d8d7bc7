package dev.foyer.web.internal.session;

import dev.foyer.core.OAuthError;
import dev.foyer.core.OAuthException;
import dev.foyer.core.bridge.internal.SessionBridge;
import dev.foyer.core.bridge.internal.SessionSource;
import dev.foyer.core.bridge.internal.SessionView;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.ErrorKind;
import dev.foyer.web.internal.api.Caller;
import dev.foyer.web.internal.cookie.HttpSessionOwner;
import dev.foyer.web.internal.response.NoStoreResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Knows which stored session one request's cookies stand for. The store is asked when that is first needed, and again
 * if the answer has grown old, so that a stream or a task notices a logout.
 */
public final class SessionLookup implements Caller {
    private static final long FRESH_MILLIS = 2000;

    private final SessionBridge sessions;
    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final Identification shown;
    private final SessionSource source;
    private final Set<Thread> asking = ConcurrentHashMap.newKeySet();
    private final boolean passive;
    private volatile boolean requestIsOver;
    private volatile long answeredAt;
    private volatile boolean ended;
    private volatile @Nullable Answer answer;
    private volatile @Nullable String foundId;

    /**
     * What the store said: a session, none, or a failure.
     *
     * @param expired whether the token had expired already, which only an indefinite session survives
     */
    private record Answer(
            @Nullable String id,
            @Nullable SessionView session,
            boolean expired,
            @Nullable OAuthException failure) {
        static final Answer NONE = new Answer(null, null, false, null);
    }

    /** A passive lookup is no activity: it neither refreshes the token nor restarts the idle time. */
    SessionLookup(
            SessionBridge sessions,
            Identification shown,
            boolean passive,
            HttpServletRequest request,
            HttpServletResponse response) {
        this.passive = passive;
        this.sessions = sessions;
        this.shown = shown;
        this.source = shown.source();
        this.request = request;
        this.response = response;
    }

    /** From now on the container may use the request and the response for someone else. */
    void releaseRequest() {
        requestIsOver = true;
    }

    public boolean hasRequest() {
        return !requestIsOver;
    }

    /** The values of the request's session cookies. */
    public List<String> cookies() {
        return shown.cookies();
    }

    public boolean hasCookie() {
        return !shown.cookies().isEmpty();
    }

    /** Whether it came with an access token that is Foyer's to judge. */
    public boolean isBearer() {
        return shown.isBearer();
    }

    /** Whether this very request ended the session. Sent through a login and back, it would end the next one too. */
    public boolean hasEndedIt() {
        return ended;
    }

    /** The session, or null if there is none. An outage that leaves it open is an exception. */
    public @Nullable SessionView find() {
        Answer found = answer();
        if (found.failure() != null && !isSignedOut(found.failure())) {
            throw found.failure();
        }
        return found.session();
    }

    public SessionView require() {
        SessionView session = find();
        if (session == null) {
            OAuthException refused = answer().failure();
            if (isBearer() && refused != null) {
                throw refused;
            }
            throw ErrorCode.LOGIN_REQUIRED.exception("This request needs a signed-in person.");
        }
        return session;
    }

    /** The session as it is stored, with no refresh and no regard for its limits: for ending it, not for access. */
    public @Nullable SessionView peek() {
        return shown.cookies().stream()
                .flatMap(id -> Stream.ofNullable(sessions.peek(id)))
                .findFirst()
                .orElse(null);
    }

    /** False for a copy of a bound session's cookie, which may end that session but learn nothing of it. */
    public boolean maySee(SessionView peeked) {
        return sessions.isOnItsDevice(peeked);
    }

    /** The cookie's value that a new login replaces. */
    public @Nullable String storedId() {
        return shown.cookies().stream()
                .filter(id -> shown.cookies().size() == 1 || sessions.peek(id) != null)
                .findFirst()
                .orElse(null);
    }

    /** To be called whenever an {@link HttpSession} may have been created. */
    public void claimHttpSession() {
        Answer found = answer;
        if (found == null && hasCookie() && request.getSession(false) != null) {
            found = answer();
        }
        if (found != null && found.session() != null) {
            HttpSessionOwner.claim(request, found.session().user());
        }
    }

    /** As {@link #find}, but null during an outage too. */
    public @Nullable SessionView available() {
        return answer().session();
    }

    /** Whether it is certain that the cookie has no session, as opposed to one that cannot be used now, or from here. */
    public boolean isSignedOut() {
        Answer found = answer();
        return !isBearer()
                && found.session() == null
                && (found.failure() == null
                        || ErrorCode.SESSION_ENDED.is(found.failure().error()));
    }

    /** As {@link #available}, but null if the store has not been asked yet. */
    @Nullable
    SessionView alreadyFound() {
        Answer found = answer;
        return found == null ? null : found.session();
    }

    /** The cookie's value or the token by which a session was found, even if that is over by now. */
    public @Nullable String foundId() {
        return foundId;
    }

    public SessionSource source() {
        return source;
    }

    /** Why there is no session, or why its last refresh failed. */
    @Nullable
    OAuthError trouble() {
        Answer found = answer();
        if (found.failure() != null) {
            return found.failure().error();
        }
        return found.session() == null ? null : found.session().lastFailure();
    }

    /** As {@link #require}, but asks again if the request has outlasted the token that it began with. */
    @Override
    public SessionView withCurrentToken() {
        if (require().hasExpiredToken() && !answer().expired()) {
            remember(load(source::find));
        }
        return require();
    }

    SessionView refresh() {
        return renew(source::refresh);
    }

    @Override
    public SessionView afterRejection(String mark) {
        return renew(id -> source.afterRejection(id, mark));
    }

    private SessionView renew(Function<String, @Nullable SessionView> store) {
        require();
        String id = Objects.requireNonNull(answer().id());
        try {
            remember(answerOf(id, ask(() -> store.apply(id))));
            return require();
        } catch (OAuthException e) {
            // The next question is answered from the store, which now says what became of the session.
            answer = null;
            ended = isSignedOut(e);
            throw e;
        }
    }

    /** Logs out whatever the cookies name, and returns the first session that this ended. */
    public @Nullable SessionView end() {
        SessionView removed = sessions.logout(shown.cookies());
        answer = Answer.NONE;
        ended = true;
        return removed;
    }

    private Answer answer() {
        // An audit listener or a mapper is asking in the middle of a refresh, and would wait for itself.
        if (asking.contains(Thread.currentThread())) {
            return Answer.NONE;
        }
        Answer found = answer;
        if (found == null) {
            return remember(first());
        }
        return found.id() != null && Math.abs(sessions.millis() - answeredAt) > FRESH_MILLIS
                ? remember(confirmed(found, found.id()))
                : found;
    }

    private Answer first() {
        if (hasRequest()) {
            // Whatever is written from here on depends on who is asking.
            NoStoreResponse.applyTo(response);
        }
        Answer found = load(passive ? source::observe : source::find);
        if (found.session() != null && hasRequest()) {
            HttpSessionOwner.claim(request, found.session().user());
        }
        return found;
    }

    /** The id stays through an outage, so that the store is asked again. */
    private Answer confirmed(Answer earlier, String id) {
        try {
            SessionView session = source.observe(id);
            return session == null ? Answer.NONE : new Answer(id, session, earlier.expired(), null);
        } catch (OAuthException e) {
            return new Answer(id, null, earlier.expired(), e);
        }
    }

    private Answer load(Function<String, @Nullable SessionView> store) {
        try {
            for (String id : shown.values()) {
                SessionView session = ask(() -> store.apply(id));
                if (session != null) {
                    return answerOf(id, session);
                }
            }
            return Answer.NONE;
        } catch (OAuthException e) {
            return new Answer(null, null, false, e);
        }
    }

    private Answer remember(Answer found) {
        answeredAt = sessions.millis();
        answer = found;
        if (found.id() != null) {
            foundId = found.id();
        }
        return found;
    }

    private @Nullable SessionView ask(Supplier<@Nullable SessionView> question) {
        asking.add(Thread.currentThread());
        try {
            return question.get();
        } finally {
            asking.remove(Thread.currentThread());
        }
    }

    private Answer answerOf(String id, @Nullable SessionView session) {
        return session == null
                ? Answer.NONE
                : new Answer(id, session, session.isStale() && session.hasExpiredToken(), null);
    }

    private static boolean isSignedOut(OAuthException failure) {
        return ErrorCode.kindOf(failure.error()) == ErrorKind.SIGNED_OUT;
    }
}
