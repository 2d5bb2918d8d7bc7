package dev.foyer.web.internal.session;

import dev.foyer.core.OAuthError;
import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.crypto.Digests;
import dev.foyer.core.token.Introspection;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.web.LoginOptions;
import dev.foyer.web.OAuthSession;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.web.client.RestClient;

/** A session with no store behind it: nobody's where Foyer is off or no request is served, or a test's made-up one. */
public record FixedSession(Supplier<@Nullable OAuthToken> current) implements OAuthSession {

    public static final FixedSession NOBODYS = new FixedSession(() -> null);

    private static final String HOME = "/";

    public static OAuthException nobodyIsSignedIn() {
        return ErrorCode.LOGIN_REQUIRED.exception(
                "Nobody is signed in, since foyer.enabled is false or this is no web app. In a test, use @WithOAuthUser.");
    }

    @Override
    public boolean isAuthenticated() {
        return current.get() != null;
    }

    @Override
    public OAuthUser user() {
        return token().user();
    }

    @Override
    public OAuthToken token() {
        OAuthToken token = current.get();
        if (token == null) {
            throw nobodyIsSignedIn();
        }
        return token;
    }

    @Override
    public String accessToken() {
        return token().accessToken();
    }

    @Override
    public String id() {
        return Digests.sha256Text(accessToken());
    }

    @Override
    public boolean isTokenStale() {
        return false;
    }

    @Override
    public OAuthToken refresh() {
        return token();
    }

    @Override
    public Introspection introspect() {
        requestLogin();
        throw new IllegalStateException("There is no provider to ask while foyer.enabled is false");
    }

    @Override
    public @Nullable OAuthError error() {
        return null;
    }

    @Override
    public String loginUrl() {
        return HOME;
    }

    @Override
    public String loginUrl(LoginOptions options) {
        return HOME;
    }

    @Override
    public void requestLogin() {
        token();
    }

    @Override
    public String logout() {
        return HOME;
    }

    @Override
    public RestClient restClient() {
        return RestClient.builder()
                .requestInitializer(request -> request.getHeaders().setBearerAuth(accessToken()))
                .build();
    }
}
