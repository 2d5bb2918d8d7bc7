package dev.foyer.core.flow;

import dev.foyer.core.OAuthException;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.flow.internal.Login;
import dev.foyer.core.flow.internal.Protocol;
import dev.foyer.core.token.OAuthToken;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One client's side of the protocol. Thread-safe. Every failure is an {@link OAuthException}.
 *
 * <pre>{@code
 * OAuthFlow flow = OAuthFlow.of(client);
 * BrowserToken browser = BrowserToken.random();      // goes into a cookie
 * URI provider = flow.prepareLogin(browser);         // the browser goes there, and comes back
 * OAuthToken token = flow.handleCallback(Callback.from(requestUrl), browser);
 * }</pre>
 */
public final class OAuthFlow {

    private final Protocol protocol;

    OAuthFlow(Protocol protocol) {
        this.protocol = protocol;
    }

    /** A flow with every default, for one process. {@link OAuthEngine} has the choices. */
    public static OAuthFlow of(OAuthClient client) {
        return OAuthEngine.builder()
                .client(client)
                .build()
                .flow(client.provider().id());
    }

    public OAuthClient client() {
        return protocol.client();
    }

    /** Stores a pending login and returns the URL to send the browser to. The client needs a redirect URI. */
    public URI prepareLogin(BrowserToken browser) {
        return protocol.loginStart().prepare(browser, client().redirectUri(), "/");
    }

    /**
     * Checks the callback, exchanges its code, and validates all that the provider answers.
     *
     * @param browser the token that the browser presented; null if it had none
     */
    public OAuthToken handleCallback(Callback callback, @Nullable BrowserToken browser) {
        return protocol.loginFinish()
                .finish(callback, browser == null ? List.of() : List.of(browser), Login::token)
                .orThrow();
    }
}
