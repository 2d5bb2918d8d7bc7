package dev.foyer.web.internal.route;

import dev.foyer.core.OAuthException;
import dev.foyer.core.bridge.internal.LoginBridge;
import dev.foyer.core.bridge.internal.SessionBridge;
import dev.foyer.core.bridge.internal.SessionView;
import dev.foyer.core.flow.BrowserToken;
import dev.foyer.core.flow.Callback;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.ErrorKind;
import dev.foyer.core.internal.LoginOutcome;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.web.internal.address.Addresses;
import dev.foyer.web.internal.address.RequestKind;
import dev.foyer.web.internal.connect.ConnectRoutes;
import dev.foyer.web.internal.cookie.Cookies;
import dev.foyer.web.internal.cookie.HttpSessionOwner;
import dev.foyer.web.internal.device.DeviceRoutes;
import dev.foyer.web.internal.login.AfterLoginHooks;
import dev.foyer.web.internal.login.LoginLinks;
import dev.foyer.web.internal.page.Pages;
import dev.foyer.web.internal.page.Responses;
import dev.foyer.web.internal.refusal.LoginRedirects;
import dev.foyer.web.internal.session.SessionBinding;
import dev.foyer.web.internal.session.SessionHandle;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where a provider sends the browser back to. */
public record CallbackRoute(
        LoginBridge logins,
        SessionBinding sessions,
        Cookies cookies,
        Addresses addresses,
        LoginRedirects redirects,
        AfterLoginHooks afterLogin,
        ConnectRoutes connections,
        LoginLinks links,
        SessionBridge stored,
        Pages pages,
        CallbackThreads threads,
        DeviceRoutes devices,
        Optional<LoginWitness> witness) {

    /** Marks the post of the same-site hop, so that there is never a second one. */
    private static final String HOPPED = "foyer_hop";

    /** How a callback fails when it is sent again, by Back or a reload, some time after it did its work. */
    private static final Set<ErrorKind> LEFTOVER =
            Set.of(ErrorKind.ALREADY_USED, ErrorKind.TOO_SLOW, ErrorKind.NO_COOKIE);

    void handle(HttpServletRequest request, HttpServletResponse response, String providerId) throws IOException {
        // Browsers drop a guess that fails, and ask again when the person really goes there.
        if (RequestKind.isSpeculative(request)) {
            Responses.declineSpeculation(response);
            return;
        }
        LoginOutcome<String> outcome = threads.resultOf(request);
        if (outcome == null) {
            outcome = begin(request, response, providerId);
        }
        if (outcome != null) {
            answer(request, response, providerId, outcome);
        }
    }

    /** The outcome; null if the request has been answered with the hop or as a connection, or goes on asynchronously. */
    private @Nullable LoginOutcome<String> begin(
            HttpServletRequest request, HttpServletResponse response, String providerId) throws IOException {
        Route.checkSize(request, ErrorCode.CALLBACK_TOO_LARGE);
        Map<String, List<String>> parameters = new LinkedHashMap<>();
        request.getParameterMap().forEach((name, values) -> parameters.put(name, List.of(values)));
        boolean hopped = parameters.remove(HOPPED) != null;
        Callback callback = Callback.of(parameters);
        List<BrowserToken> browser = cookies.browserTokens(request);

        // A browser keeps Lax cookies from a cross-site post, and Strict ones from any cross-site request.
        boolean withheld = browser.isEmpty() && (request.getMethod().equals("POST") || cookies.areStrict());
        if (withheld && !hopped && logins.isGenuine(providerId, callback)) {
            hop(request, response, callback);
            return null;
        }
        if (connections.finishIfOwn(request, response, providerId, callback)) {
            return null;
        }
        links.checkHost(request, providerId);
        cookies.checkDomainAccepted(request);
        String previousId = sessions.of(request, response).lookup().storedId();
        BiFunction<OAuthUser, String, String> destination = afterLogin.destinationFor(request);
        Supplier<LoginOutcome<String>> work =
                () -> logins.finish(providerId, callback, browser, previousId, destination);
        // Threads of their own for each customer would have no bound.
        return logins.factsOf(providerId).isACustomers()
                ? work.get()
                : threads.run(request, response, providerId, work);
    }

    private void hop(HttpServletRequest request, HttpServletResponse response, Callback callback) throws IOException {
        Map<String, String> fields = new LinkedHashMap<>();
        callback.parameters().forEach((name, values) -> fields.put(name, values.get(0)));
        fields.put(HOPPED, "1");
        pages.hop(request, response, addresses.browserPath(request, addresses.appPath(request)), fields);
    }

    private void answer(
            HttpServletRequest request, HttpServletResponse response, String providerId, LoginOutcome<String> outcome)
            throws IOException {
        if (outcome instanceof LoginOutcome.Success<String> success) {
            enter(request, response, providerId, success);
        } else if (outcome instanceof LoginOutcome.Failure<String> failure) {
            fail(request, response, providerId, failure.cause(), failure.returnPath());
        }
    }

    private void enter(
            HttpServletRequest request,
            HttpServletResponse response,
            String providerId,
            LoginOutcome.Success<String> success)
            throws IOException {
        SessionView session = stored.peek(success.result());
        // A repeated callback must not undo a logout, or a later login, that came in between.
        if (session == null || session.isReplaced()) {
            fail(
                    request,
                    response,
                    providerId,
                    ErrorCode.STATE_REPLAYED.exception("This callback's session has ended since. Sign in again."),
                    success.returnPath());
            return;
        }
        HttpSessionOwner.signIn(request, session.user());
        try {
            witness.ifPresent(each ->
                    each.signedIn(request, response, session, new SessionHandle(stored, List.of(success.result()))));
        } catch (OAuthException objection) {
            stored.logout(List.of(success.result()));
            fail(request, response, providerId, objection, success.returnPath());
            return;
        }
        cookies.setSessionId(request, response, success.result(), session.longestTimeLeft());
        if (links.providers().size() > 1) {
            cookies.setLastProvider(request, response, providerId);
        }
        redirects.arrive(
                request, response, providerId, devices.afterLogin(request, response, session, success.returnPath()));
    }

    private void fail(
            HttpServletRequest request,
            HttpServletResponse response,
            String providerId,
            OAuthException cause,
            @Nullable String returnPath)
            throws IOException {
        if (LEFTOVER.contains(ErrorCode.kindOf(cause.error()))
                && sessions.of(request, response).isAuthenticated()) {
            pages.continueTo(
                    request, response, addresses.link(Objects.requireNonNullElse(returnPath, addresses.root(request))));
        } else {
            redirects.sendToErrorPage(request, response, cause, providerId, returnPath);
        }
    }
}
