package dev.foyer.core.flow.internal;

import dev.foyer.core.OAuthException;
import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.audit.internal.AuditTrail;
import dev.foyer.core.audit.internal.Auditor;
import dev.foyer.core.flow.BrowserToken;
import dev.foyer.core.flow.Callback;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.observe.Observers;
import dev.foyer.core.internal.observe.Operation;
import dev.foyer.core.provider.internal.ProviderRules;
import dev.foyer.core.token.OAuthToken;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The second half of a login: from the callback to a validated token. */
public final class LoginFinish {

    private final ProviderRules provider;
    private final Jarm jarm;
    private final States states;
    private final CallbackIssuerCheck issuerCheck;
    private final PendingLogins pendingLogins;
    private final TokenEndpoint tokenEndpoint;
    private final TokenVerifier tokenVerifier;
    private final Auditor auditor;
    private final Observers observers;

    LoginFinish(
            ProviderRules provider,
            Jarm jarm,
            States states,
            CallbackIssuerCheck issuerCheck,
            PendingLogins pendingLogins,
            TokenEndpoint tokenEndpoint,
            TokenVerifier tokenVerifier,
            Auditor auditor,
            Observers observers) {
        this.provider = provider;
        this.jarm = jarm;
        this.states = states;
        this.issuerCheck = issuerCheck;
        this.pendingLogins = pendingLogins;
        this.tokenEndpoint = tokenEndpoint;
        this.tokenVerifier = tokenVerifier;
        this.auditor = auditor;
        this.observers = observers;
    }

    /** Whether the callback is well formed and carries a state that this app sealed. Spends nothing. */
    public boolean isGenuine(Callback callback) {
        try {
            return isOurState(
                    AuthorizationResponse.parse(callback, jarm::unwrap).state());
        } catch (OAuthException e) {
            return false;
        }
    }

    /** Whether a request with these parameters looks like this provider's signed callback. Checks nothing. */
    public boolean looksSigned(Function<String, @Nullable String> parameter) {
        String response = jarm.isOn() ? parameter.apply(Jarm.PARAMETER) : null;
        return response != null && response.startsWith("ey") && response.indexOf('.') < response.lastIndexOf('.');
    }

    public boolean isOurState(String parameter) {
        try {
            states.open(parameter);
            return true;
        } catch (OAuthException e) {
            return false;
        }
    }

    /** Runs every check, then {@code signIn}. The login counts as succeeded only once that has returned. */
    public <T> LoginOutcome<T> finish(Callback callback, List<BrowserToken> browser, Function<Login, T> signIn) {
        return observers.observe(Operation.LOGIN, report -> {
            LoginOutcome<T> outcome = check(callback, browser, login -> {
                report.traceId(login.traceId());
                return signIn.apply(login);
            });
            if (outcome instanceof LoginOutcome.Failure<T> failure) {
                report.traceId(failure.cause().error().traceId());
                report.failed(failure.cause());
            }
            return outcome;
        });
    }

    private <T> LoginOutcome<T> check(Callback callback, List<BrowserToken> browser, Function<Login, T> signIn) {
        AuthorizationResponse response;
        State state;
        try {
            response = AuthorizationResponse.parse(callback, jarm::unwrap);
            state = states.open(response.state());
        } catch (OAuthException e) {
            AuditTrail stranger = auditor.newTrail(provider.id());
            stranger.record(AuditEvent.Type.CALLBACK_RECEIVED);
            return rejected(e, stranger);
        }

        AuditTrail trail = auditor.trail(provider.id(), state.traceId());
        trail.record(AuditEvent.Type.CALLBACK_RECEIVED, Map.of("state", trail.digest(response.state())));
        PendingLogin pending;
        try {
            pending = claim(response, state, browser, trail);
        } catch (OAuthException e) {
            return rejected(e, trail);
        }
        trail.record(AuditEvent.Type.CALLBACK_VALIDATED);

        try {
            TokenReply reply = tokenEndpoint.exchange(
                    response.codeOrThrow(provider.tokens().dialect()), pending, trail);
            Admitted admitted = tokenVerifier.verifyLogin(reply, pending, state.issuedAt(), response, trail);
            OAuthToken token = admitted.token();
            T result = signIn.apply(
                    new Login(token, admitted.facts(), trail.traceId(), state.issuedAt(), pending.demand()));
            trail.of(token.user()).record(AuditEvent.Type.LOGIN_SUCCEEDED);
            return new LoginOutcome.Success<>(result, pending.returnPath());
        } catch (OAuthException e) {
            return new LoginOutcome.Failure<>(trail.failed(AuditEvent.Type.LOGIN_FAILED, e), pending.returnPath());
        }
    }

    // The state is spent last, so that nobody but the right browser can use it up.
    private PendingLogin claim(
            AuthorizationResponse response, State state, List<BrowserToken> browser, AuditTrail trail) {
        states.checkAge(state);
        states.checkBinding(state);
        states.checkBrowser(state, browser);
        issuerCheck.check(response.get("iss"));
        return pendingLogins.take(state, trail);
    }

    private static <T> LoginOutcome<T> rejected(OAuthException cause, AuditTrail trail) {
        if (ErrorCode.BROWSER_COOKIE_MISSING.is(cause.error())) {
            trail.record(AuditEvent.Type.BROWSER_COOKIE_MISSING);
        }
        return new LoginOutcome.Failure<>(trail.failed(AuditEvent.Type.CALLBACK_REJECTED, cause), null);
    }
}
