package dev.foyer.core.flow.internal;

import dev.foyer.core.OAuthException;
import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.audit.internal.AuditTrail;
import dev.foyer.core.client.internal.ClientAuthentication;
import dev.foyer.core.client.internal.ClientRequest;
import dev.foyer.core.client.internal.DpopKey;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.JsonObject;
import dev.foyer.core.internal.Text;
import dev.foyer.core.internal.http.ProviderHttp;
import dev.foyer.core.internal.http.Reply;
import dev.foyer.core.internal.observe.Operation;
import dev.foyer.core.provider.internal.Discovery;
import dev.foyer.core.provider.internal.Endpoint;
import dev.foyer.core.provider.internal.ProviderRules;
import dev.foyer.core.token.Introspection;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.TokenKind;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Asks a provider about a token (RFC 7662), and tells it to forget one (RFC 7009). */
public final class TokenStatus {

    private final ProviderRules provider;
    private final Discovery discovery;
    private final ClientAuthentication authentication;
    private final ProviderHttp http;
    private final ProvenPosts posts;

    TokenStatus(
            ProviderRules provider,
            Discovery discovery,
            ClientAuthentication authentication,
            ProviderHttp http,
            ProvenPosts posts) {
        this.posts = posts;
        this.provider = provider;
        this.discovery = discovery;
        this.authentication = authentication;
        this.http = http;
    }

    /** Never throws: a failure is an answer of "unknown". */
    public Introspection introspect(OAuthToken token, TokenKind kind, AuditTrail trail) {
        Introspection result;
        try {
            result = ask(token, kind);
        } catch (OAuthException e) {
            result = unknown(e.error().code());
        }
        trail.record(
                AuditEvent.Type.TOKEN_INTROSPECTED,
                Map.of(
                        "kind",
                        hint(kind),
                        "status",
                        result.status(),
                        "active",
                        result.active().name().toLowerCase(Locale.ROOT)));
        return result;
    }

    /** Revokes the refresh token and the access token, and says whether the provider took either. */
    public boolean revoke(OAuthToken token, AuditTrail trail) {
        boolean refresh;
        try {
            refresh = revoke(token, TokenKind.REFRESH, trail);
        } catch (OAuthException e) {
            // A provider that refuses one token may take the other. One that is down would only cost a second wait.
            if (ErrorCode.REVOCATION_FAILED.is(e.error()) || ErrorCode.DPOP_PROOF_REFUSED.is(e.error())) {
                revoke(token, TokenKind.ACCESS, trail);
            }
            throw e;
        }
        return revoke(token, TokenKind.ACCESS, trail) || refresh;
    }

    /** False if there is no such token, or the provider does not revoke its kind. */
    public boolean revoke(OAuthToken token, TokenKind kind, AuditTrail trail) {
        try {
            String value = valueOf(token, kind);
            boolean revoked = value != null
                    && discovery.metadata().has(Endpoint.REVOCATION)
                    && isRevoked(postRevocation(token, value, kind), token.dpopKey() != null);
            if (revoked) {
                trail.record(AuditEvent.Type.TOKEN_REVOKED, Map.of("kind", hint(kind)));
            }
            return revoked;
        } catch (OAuthException e) {
            throw trail.traced(e);
        }
    }

    private Introspection ask(OAuthToken token, TokenKind kind) {
        String value = valueOf(token, kind);
        if (!discovery.metadata().has(Endpoint.INTROSPECTION)) {
            return new Introspection(false, Introspection.Active.UNKNOWN, Map.of(), "introspection_unsupported");
        }
        if (value == null) {
            return unknown("missing_token");
        }
        Supplier<Reply> call =
                () -> request(Endpoint.INTROSPECTION, value, kind).send(Operation.INTROSPECTION, http);
        Reply reply = kind == TokenKind.ACCESS ? http.withRetries(call) : call.get();
        JsonObject answer = reply.json();
        if (!reply.isSuccess() || answer == null) {
            return unknown(reply.isSuccess() ? "invalid_json" : "http_" + reply.status());
        }
        Boolean active = answer.flag("active");
        return active == null
                ? new Introspection(true, Introspection.Active.UNKNOWN, answer.members(), "invalid_active")
                : new Introspection(
                        true, active ? Introspection.Active.YES : Introspection.Active.NO, answer.members(), "ok");
    }

    private boolean isRevoked(Reply reply, boolean proven) {
        String error = reply.error();
        // RFC 7009 wants 200 for a token that is already dead, but some providers call it invalid.
        // Beside a DPoP proof, that refusal can also mean a live token whose binding the provider did not accept.
        boolean dead = "invalid_token".equals(error) && (reply.isSuccess() || !proven);
        if (dead || (error == null && reply.isSuccess())) {
            return true;
        }
        if ("unsupported_token_type".equals(error)) {
            return false;
        }
        if (reply.isOutage()) {
            throw ProviderHttp.outage(reply);
        }
        throw ErrorCode.REVOCATION_FAILED.exception("The revocation endpoint " + reply.describe()
                + (error == null ? "" : " with " + Text.quote(reply.scrub(error))) + ". Check "
                + provider.setting("revocation-url") + " and the client's credentials.");
    }

    /** Some providers revoke a bound token only for the holder of its key. */
    private Reply postRevocation(OAuthToken token, String value, TokenKind kind) {
        return posts.send(
                Operation.REVOCATION, () -> request(Endpoint.REVOCATION, value, kind), DpopKey.parse(token.dpopKey()));
    }

    private ClientRequest request(Endpoint endpoint, String token, TokenKind kind) {
        return authentication.requestTo(endpoint).secretField("token", token).field("token_type_hint", hint(kind));
    }

    private @Nullable String valueOf(OAuthToken token, TokenKind kind) {
        TokenOrigin.check(token, provider);
        return kind == TokenKind.ACCESS ? token.accessToken() : token.refreshToken();
    }

    private static String hint(TokenKind kind) {
        return kind == TokenKind.ACCESS ? "access_token" : "refresh_token";
    }

    private static Introspection unknown(String status) {
        return new Introspection(true, Introspection.Active.UNKNOWN, Map.of(), status);
    }
}
