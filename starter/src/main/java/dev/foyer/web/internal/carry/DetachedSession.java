package dev.foyer.web.internal.carry;

import dev.foyer.core.OAuthError;
import dev.foyer.core.OAuthException;
import dev.foyer.core.bridge.internal.SessionView;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.token.Introspection;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.web.LoginOptions;
import dev.foyer.web.OAuthSession;
import dev.foyer.web.internal.api.ApiClients;
import dev.foyer.web.internal.session.SessionHandle;
import org.jspecify.annotations.Nullable;
import org.springframework.web.client.RestClient;

/** The {@link OAuthSession} of a thread that was handed a session, and has no browser to answer. */
record DetachedSession(SessionHandle handle, ApiClients apiClients) implements OAuthSession {

    @Override
    public boolean isAuthenticated() {
        return handle.available() != null;
    }

    @Override
    public OAuthUser user() {
        return handle.withCurrentToken().user();
    }

    @Override
    public OAuthToken token() {
        return handle.withCurrentToken().token();
    }

    @Override
    public String accessToken() {
        return token().accessToken();
    }

    @Override
    public String id() {
        return handle.withCurrentToken().key();
    }

    @Override
    public boolean isTokenStale() {
        SessionView session = handle.available();
        return session != null && session.isStale();
    }

    @Override
    public OAuthToken refresh() {
        return handle.refresh().token();
    }

    @Override
    public Introspection introspect() {
        return handle.withCurrentToken().introspect();
    }

    @Override
    public @Nullable OAuthError error() {
        try {
            return handle.withCurrentToken().lastFailure();
        } catch (OAuthException e) {
            return ErrorCode.LOGIN_REQUIRED.is(e.error()) ? null : e.error();
        }
    }

    @Override
    public String loginUrl() {
        throw needsARequest("loginUrl()");
    }

    @Override
    public String loginUrl(LoginOptions options) {
        throw needsARequest("loginUrl(options)");
    }

    @Override
    public void requestLogin() {
        handle.withCurrentToken();
    }

    @Override
    public String logout() {
        throw needsARequest("logout()");
    }

    @Override
    public RestClient restClient() {
        return apiClients.ofThePerson(() -> handle);
    }

    private static IllegalStateException needsARequest(String method) {
        return new IllegalStateException(
                method + " works only on the thread of a request. To end a session elsewhere, use UserSessions.");
    }
}
