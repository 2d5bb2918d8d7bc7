package dev.foyer.web.internal;

import dev.foyer.core.OAuthError;
import dev.foyer.core.OAuthException;
import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.session.internal.Session;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.web.OAuthSession;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.util.List;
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

    /** False also while the store is down, so that public pages keep working. */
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
        return require().token();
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
        OAuthException failure = lookup().failure();
        return failure == null ? null : failure.error();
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
    public void logout() {
        if (hasCookie()) {
            // If the store fails, so does the logout, and the cookie stays for another try.
            ids.forEach(parts.sessions()::logout);
            HttpSessionOwner.drop(request);
        }
        parts.cookies().clear(request, response);
        lookup = Lookup.NONE;
        loggedOut = true;
    }

    @Override
    public RestClient restClient() {
        return parts.apiClients().withToken(this::accessToken);
    }

    /** Whether this very request ended the session. Sent through a login and back, it would end the next one too. */
    public boolean hasLoggedOut() {
        return loggedOut;
    }

    /** The id of the live session, if there is one. */
    public @Nullable String id() {
        return lookup().id();
    }

    public boolean hasCookie() {
        return !ids.isEmpty();
    }

    /** The session, or null if there is none. A store that cannot say is an exception. */
    public @Nullable Session find() {
        Lookup found = lookup();
        if (found.failure() != null) {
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

    private Lookup lookup() {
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
        }
    }

    @Override
    public String toString() {
        return "OAuthSession";
    }
}
