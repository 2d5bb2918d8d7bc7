package dev.foyer.web.internal.carry;

import dev.foyer.core.OAuthError;
import dev.foyer.core.token.Introspection;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.web.LoginOptions;
import dev.foyer.web.OAuthSession;
import dev.foyer.web.internal.api.ApiClients;
import dev.foyer.web.internal.session.FixedSession;
import org.jspecify.annotations.Nullable;
import org.springframework.web.client.RestClient;

/** The {@link OAuthSession} bean: one object that stands for the session of whichever request its caller serves. */
public final class CurrentSession implements OAuthSession {

    private final PersonOfThread person;
    private final ApiClients apiClients;

    /** Neither needs the engine before it is used, so the app's audit listeners and mappers can inject this bean. */
    public CurrentSession(PersonOfThread person, ApiClients apiClients) {
        this.person = person;
        this.apiClients = apiClients;
    }

    @Override
    public boolean isAuthenticated() {
        return current().isAuthenticated();
    }

    @Override
    public OAuthUser user() {
        return current().user();
    }

    @Override
    public OAuthToken token() {
        return current().token();
    }

    @Override
    public String accessToken() {
        return current().accessToken();
    }

    @Override
    public @Nullable OAuthError error() {
        return current().error();
    }

    @Override
    public String loginUrl() {
        return current().loginUrl();
    }

    @Override
    public String loginUrl(LoginOptions options) {
        return current().loginUrl(options);
    }

    @Override
    public void requestLogin() {
        current().requestLogin();
    }

    @Override
    public String logout() {
        return current().logout();
    }

    @Override
    public String id() {
        return current().id();
    }

    @Override
    public boolean isTokenStale() {
        return current().isTokenStale();
    }

    @Override
    public OAuthToken refresh() {
        return current().refresh();
    }

    @Override
    public Introspection introspect() {
        return current().introspect();
    }

    /** Works outside a request too: the client looks for the session when it is used. */
    @Override
    public RestClient restClient() {
        return apiClients.ofThePerson(() -> person.caller()
                .orElseThrow(() -> person.isInAWebApp() ? outsideARequest() : FixedSession.nobodyIsSignedIn()));
    }

    private OAuthSession current() {
        return person.<OAuthSession>find(carried -> new DetachedSession(carried, apiClients), ofRequest -> ofRequest)
                .orElseGet(this::withoutARequest);
    }

    private OAuthSession withoutARequest() {
        if (person.isInAWebApp()) {
            throw outsideARequest();
        }
        return FixedSession.NOBODYS;
    }

    private static IllegalStateException outsideARequest() {
        return new IllegalStateException(
                "The OAuthSession bean works on the thread of a request. For another thread,"
                        + " turn on spring.task.execution.propagate-context, or take OAuthSession as a handler argument and pass that.");
    }
}
