package dev.foyer.web.internal;

import dev.foyer.core.OAuthError;
import dev.foyer.core.OAuthException;
import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.ErrorKind;
import dev.foyer.core.session.internal.Session;
import dev.foyer.core.token.Introspection;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.web.OAuthSession;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.client.RestClient;

/** The session of one request. The store is asked once, when the session is first needed. */
public final class RequestSession implements OAuthSession {

    private final RequestSessions parts;
    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final List<String> ids;
    private volatile boolean loggedOut;
    private volatile @Nullable Lookup lookup;
    private volatile @Nullable Thread loader;

    /** What the store said: a session, none, or a failure. */
    private record Lookup(
            @Nullable String id,
            @Nullable Session session,
            @Nullable OAuthException failure) {
        static final Lookup NONE = new Lookup(null, null, null);
    }

    RequestSession(RequestSessions parts, HttpServletRequest request, HttpServletResponse response) {
        this.parts = parts;
        this.request = request;
        this.response = response;
        this.ids = parts.cookies().sessionIds(request);
    }

    /** False also while the store is down, or the provider is and the token has expired, so that public pages keep working. */
    @Override
    public boolean isAuthenticated() {
        return lookup().session() != null;
    }

    @Override
    public OAuthUser user() {
        return require().user();
    }

    @Override
    public OAuthToken token() {
        // A request can outlast the token that it began with.
        Session session = require();
        if (parts.sessions().hasExpiredToken(session) && !parts.sessions().isStale(session)) {
            lookup = load();
        }
        return require().token();
    }

    @Override
    public String id() {
        return require().key();
    }

    @Override
    public boolean isTokenStale() {
        Session session = lookup().session();
        return session != null && parts.sessions().isStale(session);
    }

    @Override
    public OAuthToken refresh() {
        require();
        String id = Objects.requireNonNull(lookup().id());
        try {
            Session session = parts.sessions().refresh(id);
            lookup = session == null ? Lookup.NONE : new Lookup(id, session, null);
            return require().token();
        } catch (OAuthException e) {
            // The next question is answered from the store, which now says what became of the session.
            lookup = null;
            loggedOut = ErrorCode.kindOf(e.error()) == ErrorKind.SIGNED_OUT;
            throw e;
        }
    }

    @Override
    public Introspection introspect() {
        return parts.sessions().introspect(require());
    }

    @Override
    public String accessToken() {
        return token().accessToken();
    }

    @Override
    public @Nullable OAuthError error() {
        boolean onErrorPage =
                parts.addresses().appPath(request).equals(parts.settings().pathOf(OwnPage.ERROR));
        FailedLogin failedLogin = onErrorPage ? parts.failedLogins().from(request) : null;
        if (failedLogin != null) {
            return failedLogin.error();
        }
        Lookup found = lookup();
        if (found.failure() != null) {
            return found.failure().error();
        }
        return found.session() == null ? null : parts.sessions().lastFailure(found.session());
    }

    @Override
    public String loginUrl() {
        return parts.logins()
                .link(request, null, loggedOut ? null : parts.logins().returnPath(request));
    }

    @Override
    public void requestLogin() {
        require();
    }

    @Override
    public String logout() {
        return Objects.requireNonNullElseGet(end(true), () -> signedOutUrl().toString());
    }

    /** Logs out, and returns the provider's logout page if the browser is to go there next. */
    public @Nullable String end(boolean withIdToken) {
        // If the store fails, so does the logout, and the cookie stays for another try.
        List<Session> ended = ids.stream()
                .flatMap(id -> Stream.ofNullable(parts.sessions().logout(id)))
                .toList();
        if (hasCookie()) {
            HttpSessionOwner.drop(request);
        }
        parts.cookies().clear(request, response);
        lookup = Lookup.NONE;
        loggedOut = true;
        return ended.isEmpty() ? null : parts.sessions().logoutUrl(ended.get(0), withIdToken, signedOutUrl());
    }

    @Override
    public RestClient restClient() {
        return parts.apiClients().withToken(this::accessToken);
    }

    /** Whether this very request ended the session. Sent through a login and back, it would end the next one too. */
    public boolean hasLoggedOut() {
        return loggedOut;
    }

    /** The session as it is stored, with no refresh and no regard for its limits: for ending it, not for access. */
    public @Nullable Session peek() {
        return ids.stream()
                .flatMap(id -> Stream.ofNullable(parts.sessions().peek(id)))
                .findFirst()
                .orElse(null);
    }

    /** The cookie's value that a new login replaces. */
    public @Nullable String storedId() {
        return ids.stream()
                .filter(id -> ids.size() == 1 || parts.sessions().peek(id) != null)
                .findFirst()
                .orElse(null);
    }

    public boolean hasCookie() {
        return !ids.isEmpty();
    }

    /** The session, or null if there is none. An outage that leaves it open is an exception. */
    public @Nullable Session find() {
        Lookup found = lookup();
        if (found.failure() != null && ErrorCode.kindOf(found.failure().error()) != ErrorKind.SIGNED_OUT) {
            throw found.failure();
        }
        return found.session();
    }

    public Session require() {
        Session session = find();
        if (session == null) {
            throw ErrorCode.LOGIN_REQUIRED.exception("This request needs a signed-in person.");
        }
        return session;
    }

    /** Audits that this request is refused, if there is a person to refuse, and returns the refusal to throw. */
    public OAuthException deny(OAuthException refusal) {
        Session session = lookup().session();
        return session == null
                ? refusal
                : parts.sessions().trail(session).failed(AuditEvent.Type.ACCESS_DENIED, refusal);
    }

    /** To be called whenever an {@link HttpSession} may have been created. */
    public void claimHttpSession() {
        Lookup found = lookup;
        if (found == null && hasCookie() && request.getSession(false) != null) {
            found = lookup();
        }
        if (found != null && found.session() != null) {
            HttpSessionOwner.claim(request, found.session().user());
        }
    }

    private URI signedOutUrl() {
        return parts.addresses().absolute(request, parts.settings().pathOf(OwnPage.SIGNED_OUT));
    }

    private Lookup lookup() {
        // An audit listener or a mapper is asking in the middle of a refresh, and would wait for itself.
        if (Thread.currentThread().equals(loader)) {
            return Lookup.NONE;
        }
        Lookup found = lookup;
        if (found == null) {
            found = load();
            lookup = found;
        }
        return found;
    }

    private Lookup load() {
        // Whatever is written from here on depends on who is asking.
        NoStoreResponse.applyTo(response);
        loader = Thread.currentThread();
        try {
            for (String id : ids) {
                Session session = parts.sessions().find(id);
                if (session != null) {
                    HttpSessionOwner.claim(request, session.user());
                    return new Lookup(id, session, null);
                }
            }
            return Lookup.NONE;
        } catch (OAuthException e) {
            return new Lookup(null, null, e);
        } finally {
            loader = null;
        }
    }

    @Override
    public String toString() {
        return "OAuthSession";
    }
}
