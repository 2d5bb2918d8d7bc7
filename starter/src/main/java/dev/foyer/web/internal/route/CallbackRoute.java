package dev.foyer.web.internal.route;

import dev.foyer.core.flow.BrowserToken;
import dev.foyer.core.flow.Callback;
import dev.foyer.core.flow.internal.LoginFinish;
import dev.foyer.core.flow.internal.LoginOutcome;
import dev.foyer.core.flow.internal.Protocol;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.ErrorKind;
import dev.foyer.web.internal.Addresses;
import dev.foyer.web.internal.Cookies;
import dev.foyer.web.internal.HttpSessionOwner;
import dev.foyer.web.internal.RequestSessions;
import dev.foyer.web.internal.page.Pages;
import dev.foyer.web.internal.page.Refusals;
import dev.foyer.web.internal.page.Responses;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** Where one provider sends the browser back to. */
final class CallbackRoute implements Route {

    /** Marks the post of the same-site hop, so that there is never a second one. */
    private static final String HOPPED = "foyer_hop";

    /** How a callback fails when it is sent again, by Back or a reload, some time after it did its work. */
    private static final Set<ErrorKind> LEFTOVER =
            Set.of(ErrorKind.ALREADY_USED, ErrorKind.TOO_SLOW, ErrorKind.NO_COOKIE);

    private final String providerId;
    private final LoginFinish loginFinish;
    private final RequestSessions parts;
    private final Cookies cookies;
    private final Addresses addresses;
    private final Refusals refusals;
    private final Pages pages;
    private final CallbackThreads threads;

    CallbackRoute(Protocol protocol, RequestSessions parts, Refusals refusals, Pages pages, CallbackThreads threads) {
        this.threads = threads;
        this.providerId = protocol.client().provider().id();
        this.loginFinish = protocol.loginFinish();
        this.parts = parts;
        this.cookies = parts.cookies();
        this.addresses = parts.addresses();
        this.refusals = refusals;
        this.pages = pages;
    }

    @Override
    public void handle(HttpServletRequest request, HttpServletResponse response) throws IOException {
        LoginOutcome<SignedIn> outcome = threads.resultOf(request);
        if (outcome == null) {
            outcome = begin(request, response);
        }
        if (outcome != null) {
            answer(request, response, outcome);
        }
    }

    /** The outcome; null if the request has been answered with the hop, or goes on asynchronously. */
    private @Nullable LoginOutcome<SignedIn> begin(HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Posts.checkSize(request, ErrorCode.CALLBACK_TOO_LARGE);
        Map<String, List<String>> parameters = new LinkedHashMap<>();
        request.getParameterMap().forEach((name, values) -> parameters.put(name, List.of(values)));
        boolean hopped = parameters.remove(HOPPED) != null;
        Callback callback = Callback.of(parameters);
        List<BrowserToken> browser = cookies.browserTokens(request);

        // A browser keeps Lax cookies from a cross-site post, and Strict ones from any cross-site request.
        boolean withheld = browser.isEmpty() && (request.getMethod().equals("POST") || cookies.areStrict());
        if (withheld && !hopped && loginFinish.isGenuine(callback)) {
            hop(request, response, callback);
            return null;
        }
        String previousId = parts.of(request, response).lookup().storedId();
        return threads.run(
                request,
                response,
                providerId,
                () -> loginFinish.finish(
                        callback,
                        browser,
                        login -> new SignedIn(
                                parts.sessions().start(login, previousId),
                                login.token().user())));
    }

    private void hop(HttpServletRequest request, HttpServletResponse response, Callback callback) throws IOException {
        Map<String, String> fields = new LinkedHashMap<>();
        callback.parameters().forEach((name, values) -> fields.put(name, values.get(0)));
        fields.put(HOPPED, "1");
        pages.hop(request, response, addresses.browserPath(request, addresses.appPath(request)), fields);
    }

    private void answer(HttpServletRequest request, HttpServletResponse response, LoginOutcome<SignedIn> outcome)
            throws IOException {
        if (outcome instanceof LoginOutcome.Success<SignedIn> success) {
            HttpSessionOwner.signIn(request, success.result().user());
            cookies.setSessionId(request, response, success.result().sessionId());
            pages.continueTo(request, response, addresses.link(success.returnPath()));
        } else if (outcome instanceof LoginOutcome.Failure<SignedIn> failure) {
            if (LEFTOVER.contains(ErrorCode.kindOf(failure.cause().error()))
                    && parts.of(request, response).isAuthenticated()) {
                Responses.redirect(response, HttpStatus.SEE_OTHER, addresses.home(request));
            } else {
                refusals.sendToErrorPage(request, response, failure.cause(), providerId, failure.returnPath());
            }
        }
    }
}
