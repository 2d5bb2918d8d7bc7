package dev.foyer.core.flow.internal;

import dev.foyer.core.HostPolicy;
import dev.foyer.core.OAuthException;
import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.audit.internal.AuditTrail;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.flow.BrowserToken;
import dev.foyer.core.internal.Digests;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.RandomValues;
import dev.foyer.core.internal.Urls;
import dev.foyer.core.provider.PkceMethod;
import dev.foyer.core.provider.internal.Discovery;
import dev.foyer.core.provider.internal.Endpoint;
import dev.foyer.core.provider.internal.RequestRules;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The first half of a login: the authorization request (RFC 6749 section 4.1.1). */
public final class LoginStart {

    private static final int MAX_RETURN_PATH = 8 * 1024;

    private final OAuthClient client;
    private final RequestRules requests;
    private final Discovery discovery;
    private final States states;
    private final PendingLogins pendingLogins;
    private final Shared shared;

    LoginStart(OAuthClient client, Discovery discovery, States states, PendingLogins pendingLogins, Shared shared) {
        this.client = client;
        this.requests = client.provider().internal().requests();
        this.discovery = discovery;
        this.states = states;
        this.pendingLogins = pendingLogins;
        this.shared = shared;
    }

    /** The list of allowed hosts is about whom the app calls, so only the HTTPS rule applies to its own address. */
    public static boolean isSafeForTheApp(URI url, HostPolicy hosts) {
        return hosts.withAllowed(List.of()).allows(url);
    }

    /** Stores the pending login and returns the authorization URL. The return path is handed back as it is given. */
    public URI prepare(BrowserToken browser, @Nullable URI redirectUri, String returnPath) {
        AuditTrail trail = shared.auditor().newTrail(client.provider().id());
        try {
            PendingLogin login = new PendingLogin(
                    checked(redirectUri),
                    checked(returnPath),
                    requests.pkce() != null ? RandomValues.token() : null,
                    requests.nonce() ? RandomValues.token() : null);
            URI endpoint = discovery.metadata().url(Endpoint.AUTH);
            State state = states.create(browser, trail.traceId());
            String sealed = states.seal(state);
            pendingLogins.put(state, login, trail);
            trail.record(
                    AuditEvent.Type.REDIRECT_ISSUED,
                    Map.of("state", trail.digest(sealed), "browser", trail.digest(browser.value())));
            return URI.create(Urls.withQuery(endpoint.toString(), parameters(sealed, login)));
        } catch (OAuthException e) {
            throw trail.failed(AuditEvent.Type.LOGIN_FAILED, e);
        }
    }

    private Map<String, String> parameters(String state, PendingLogin login) {
        Map<String, String> parameters = new LinkedHashMap<>();
        parameters.put("response_type", "code");
        parameters.put("client_id", client.clientId());
        parameters.put("redirect_uri", login.redirectUri());
        if (!client.scopes().isEmpty()) {
            parameters.put("scope", String.join(" ", client.scopes()));
        }
        parameters.put("state", state);
        if (login.nonce() != null) {
            parameters.put("nonce", login.nonce());
        }
        if (login.verifier() != null) {
            boolean plain = requests.pkce() == PkceMethod.PLAIN;
            parameters.put("code_challenge", plain ? login.verifier() : Digests.sha256Text(login.verifier()));
            parameters.put("code_challenge_method", plain ? "plain" : "S256");
        }
        parameters.putAll(requests.authParams());
        return parameters;
    }

    private String checked(@Nullable URI redirectUri) {
        if (redirectUri == null) {
            throw ErrorCode.REDIRECT_URI_INVALID.exception("The client has no redirect URI. Set "
                    + client.provider().internal().setting("redirect-uri") + ".");
        }
        if (!isSafeForTheApp(redirectUri, shared.hosts())) {
            throw ErrorCode.REDIRECT_URI_INVALID.exception("The redirect URI would be " + Urls.describe(redirectUri)
                    + ", which is plain HTTP. Behind a proxy, set foyer.public-url or server.forward-headers-strategy;"
                    + " on a test host, list it in foyer.hosts.allowed-http.");
        }
        return redirectUri.toString();
    }

    private static String checked(String returnPath) {
        if (returnPath.length() > MAX_RETURN_PATH) {
            throw ErrorCode.RETURN_PATH_TOO_LONG.exception(
                    "The path to return to is longer than the limit of 8 KB. Link to a shorter one.");
        }
        return returnPath;
    }
}
