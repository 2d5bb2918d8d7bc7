package dev.foyer.web.internal;

import dev.foyer.core.OAuthError;
import dev.foyer.core.OAuthException;
import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.session.internal.Session;
import dev.foyer.core.token.Introspection;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.web.OAuthSession;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.web.client.RestClient;

/** The {@link OAuthSession} of one request. */
public final class RequestSession implements OAuthSession {

    private final RequestSessions parts;
    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final SessionLookup lookup;
    private final SessionHandle handle;
    private volatile @Nullable Remedy remedy;

    private record Remedy(OAuthError refusal, NextLogin login) {}

    RequestSession(RequestSessions parts, HttpServletRequest request, HttpServletResponse response) {
        this.parts = parts;
        this.request = request;
        this.response = response;
        List<String> ids = parts.cookies().sessionIds(request);
        this.lookup = new SessionLookup(parts.sessions(), ids, request, response);
        this.handle = new SessionHandle(parts.sessions(), ids);
    }

    public SessionHandle handle() {
        return handle;
    }

    public SessionLookup lookup() {
        return lookup;
    }

    /** False also while the store is down, or the provider is and the token has expired, so that public pages keep working. */
    @Override
    public boolean isAuthenticated() {
        return lookup.available() != null;
    }

    @Override
    public OAuthUser user() {
        return lookup.require().user();
    }

    @Override
    public OAuthToken token() {
        return lookup.requireCurrent().token();
    }

    @Override
    public String accessToken() {
        return token().accessToken();
    }

    @Override
    public String id() {
        return lookup.require().key();
    }

    @Override
    public boolean isTokenStale() {
        Session session = lookup.available();
        return session != null && parts.sessions().isStale(session);
    }

    @Override
    public OAuthToken refresh() {
        return lookup.refresh().token();
    }

    @Override
    public Introspection introspect() {
        return parts.sessions().introspect(lookup.requireCurrent());
    }

    @Override
    public @Nullable OAuthError error() {
        boolean onErrorPage =
                parts.addresses().appPath(request).equals(parts.settings().pathOf(OwnPage.ERROR));
        FailedLogin failedLogin = onErrorPage ? parts.failedLogins().from(request) : null;
        return failedLogin != null ? failedLogin.error() : lookup.trouble();
    }

    @Override
    public String loginUrl() {
        return loginUrl(NextLogin.PLAIN);
    }

    public String loginUrl(NextLogin login) {
        String returnTo = lookup.hasEndedIt() ? null : parts.logins().returnPath(request);
        return parts.logins().link(request, login.providerId(), returnTo, login.demand());
    }

    @Override
    public void requestLogin() {
        lookup.require();
    }

    @Override
    public String logout() {
        return Objects.requireNonNullElseGet(end(), () -> signedOutUrl().toString());
    }

    /** Logs out, and returns the provider's logout page if the browser is to go there next. */
    public @Nullable String end() {
        // If the store fails, so does the logout, and the cookie stays for another try.
        Session ended = lookup.end();
        if (lookup.hasCookie()) {
            HttpSessionOwner.drop(request);
        }
        parts.cookies().clear(request, response);
        if (ended != null) {
            // A script gets no token, not even inside a URL.
            return parts.sessions().logoutUrl(ended, !RequestKind.isScript(request), signedOutUrl());
        }
        // The session had run out, but the provider's own may not have, and would sign the next person straight in.
        return lookup.hasCookie() ? parts.logins().onlyProvidersLogoutUrl(signedOutUrl()) : null;
    }

    @Override
    public RestClient restClient() {
        return parts.apiClients().withToken(this::token);
    }

    /** Audits that this request is refused, if there is a person to refuse, and returns the refusal to throw. */
    public OAuthException deny(OAuthException refusal) {
        Session session = lookup.available();
        return session == null
                ? refusal
                : parts.sessions().trail(session).failed(AuditEvent.Type.ACCESS_DENIED, refusal);
    }

    /** Notes the login that would mend a refusal, which may pass through the app's code before it is answered. */
    public OAuthException mendedBy(NextLogin login, OAuthException refusal) {
        remedy = new Remedy(refusal.error(), login);
        return refusal;
    }

    public NextLogin loginAfter(OAuthException refusal) {
        Remedy known = remedy;
        return known != null && known.refusal().equals(refusal.error()) ? known.login() : NextLogin.PLAIN;
    }

    private URI signedOutUrl() {
        return parts.addresses().absolute(request, parts.settings().pathOf(OwnPage.SIGNED_OUT));
    }

    @Override
    public String toString() {
        return "OAuthSession";
    }
}
