package dev.foyer.web.internal.refusal;

import dev.foyer.core.OAuthError;
import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.ErrorKind;
import dev.foyer.core.internal.settings.LoginWishes;
import dev.foyer.web.internal.address.Addresses;
import dev.foyer.web.internal.address.LocalPath;
import dev.foyer.web.internal.address.ManagementPort;
import dev.foyer.web.internal.address.RequestKind;
import dev.foyer.web.internal.address.WebSettings;
import dev.foyer.web.internal.login.LoginSteps;
import dev.foyer.web.internal.login.NextLogin;
import dev.foyer.web.internal.page.Explanation;
import dev.foyer.web.internal.page.Pages;
import dev.foyer.web.internal.page.Responses;
import dev.foyer.web.internal.session.RequestSession;
import dev.foyer.web.internal.session.SessionBinding;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.multipart.MultipartException;

/** Answers a request that cannot go on, in the form that its sender understands. Only what a login would mend redirects. */
public record RefusalResponder(
        SessionBinding sessions,
        LoginRedirects redirects,
        LoginSteps steps,
        WebSettings settings,
        Addresses addresses,
        ManagementPort managementPort,
        Pages pages,
        DeniedPage denied,
        BearerChallenge challenge,
        RefusalLog log) {

    private static final int MAX_CAUSES = 20;
    private static final Pattern BROKEN_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})");

    /** Answers if the failure is a refusal or a garbled request, and the response can still be replaced. */
    public boolean answerIfForeseen(HttpServletRequest request, HttpServletResponse response, Throwable failure)
            throws IOException {
        if (!response.isCommitted() && isGarbled(request, failure)) {
            response.sendError(HttpServletResponse.SC_BAD_REQUEST);
            return true;
        }
        Throwable cause = failure;
        for (int i = 0; i < MAX_CAUSES && cause != null && !response.isCommitted(); i++, cause = cause.getCause()) {
            if (cause instanceof OAuthException refusal) {
                Responses.discardBody(response);
                answer(request, response, refusal);
                return true;
            }
        }
        return false;
    }

    public void answer(HttpServletRequest request, HttpServletResponse response, OAuthException refusal)
            throws IOException {
        // A part of a page can set no status. The page that includes it is refused as a whole.
        if (request.getDispatcherType() == DispatcherType.INCLUDE) {
            throw refusal;
        }
        RequestSession session = sessions.of(request, response);
        NextLogin login = session.loginAfter(refusal);
        if (session.lookup().isBearer()) {
            log.note(refusal);
            challenge.add(request, response, refusal.error(), true, login.wishes());
            problem(request, response, refusal.error(), null);
            return;
        }
        boolean wantsLogin = ErrorCode.kindOf(refusal.error()) == ErrorKind.SIGNED_OUT
                || (ErrorCode.SCOPE_REQUIRED.is(refusal.error()) && login.asksForScopes());
        String appsLogin = wantsLogin ? managementPort.loginUrlFor(request) : null;
        if (appsLogin != null) {
            answerOnManagementPort(request, response, refusal, appsLogin);
            return;
        }
        boolean elsewhere = wasRefusedOnAnotherThread(refusal, session);
        if (wantsLogin
                && RequestKind.of(request) == RequestKind.PAGE
                && login.automatic()
                && !session.lookup().hasEndedIt()
                && !elsewhere
                && !steps.isPartOfALogin(request)) {
            sendToLogin(request, response, login);
            return;
        }
        if (elsewhere) {
            log.warn(refusal);
        } else {
            log.note(refusal);
        }
        // The login URL only where it is shown: making it reads the parameters, of an oversized post too.
        String loginUrl =
                wantsLogin || ErrorCode.REFRESH_UNAVAILABLE.is(refusal.error()) ? session.loginUrl(login) : null;
        if (RequestKind.of(request) == RequestKind.OTHER) {
            challenge.add(request, response, refusal.error(), false, LoginWishes.NONE);
            if (wantsLogin && login.automatic() && RequestKind.isHtmx(request)) {
                response.setHeader("HX-Redirect", loginUrl);
            }
            problem(request, response, refusal.error(), loginUrl);
        } else if (wantsLogin) {
            pages.error(request, response, refusal.error(), loginUrl, addresses.home(request));
        } else {
            page(request, response, refusal.error(), loginUrl);
        }
    }

    /** With {@code loginUrl} for a session whose refresh keeps failing: the provider may still take a new login. */
    private void page(
            HttpServletRequest request, HttpServletResponse response, OAuthError error, @Nullable String loginUrl)
            throws IOException {
        ErrorKind kind = ErrorCode.kindOf(error);
        String reloadUrl = kind == ErrorKind.UNAVAILABLE && RequestKind.of(request) == RequestKind.PAGE
                ? addresses.link(addresses.current(request))
                : null;
        if (reloadUrl != null && ErrorCode.DEVICE_BINDING_PENDING.is(error)) {
            response.setHeader("Refresh", "1");
        }
        if (loginUrl != null) {
            pages.unavailable(request, response, error, reloadUrl, loginUrl);
        } else if (ErrorCode.ACCOUNT_NEEDS_RECONNECTING.is(error) || ErrorCode.ACCOUNT_NOT_CONNECTED.is(error)) {
            pages.error(
                    request,
                    response,
                    error,
                    addresses.link(request, settings.connectionsPath(), Map.of(), null),
                    addresses.home(request));
        } else if (kind == ErrorKind.NOT_ALLOWED
                && !ErrorCode.CROSS_SITE_REQUEST.is(error)
                && sessions.of(request, response).isAuthenticated()) {
            denied.send(request, response, sessions.of(request, response), error);
        } else {
            pages.error(request, response, error, reloadUrl, addresses.home(request));
        }
    }

    private void answerOnManagementPort(
            HttpServletRequest request, HttpServletResponse response, OAuthException refusal, String loginUrl)
            throws IOException {
        if (RequestKind.of(request) == RequestKind.OTHER) {
            log.note(refusal);
            problem(request, response, refusal.error(), loginUrl);
            return;
        }
        OAuthException explained = ErrorCode.MANAGEMENT_LOGIN_REQUIRED.exception(
                "The management port has no login. Sign in at the app's port, under the same host name.");
        log.note(explained);
        pages.error(request, response, explained.error(), loginUrl, null);
    }

    /** That thread would not know the person after another login either. */
    private static boolean wasRefusedOnAnotherThread(OAuthException refusal, RequestSession session) {
        return ErrorCode.LOGIN_REQUIRED.is(refusal.error()) && session.isAuthenticated();
    }

    /** Spring fails on these before it looks for a handler, and would make a 500 of them. The app's uploads are its own. */
    private boolean isGarbled(HttpServletRequest request, Throwable failure) {
        if (failure instanceof MultipartException) {
            return LocalPath.isUnder(settings.basePath(), addresses.appPath(request))
                    || steps.isAtARedirectUri(request);
        }
        return BROKEN_ESCAPE.matcher(request.getRequestURI()).find();
    }

    private void sendToLogin(HttpServletRequest request, HttpServletResponse response, NextLogin login)
            throws IOException {
        OAuthException unusable = redirects.sendToLogin(request, response, login);
        if (unusable != null) {
            answer(request, response, unusable);
        }
    }

    /** RFC 9457. */
    private void problem(
            HttpServletRequest request, HttpServletResponse response, OAuthError error, @Nullable String loginUrl)
            throws IOException {
        Explanation explanation = Explanation.of(error);
        Map<String, Object> body = new LinkedHashMap<>();
        body.put("type", "about:blank");
        body.put("title", HttpStatus.valueOf(explanation.status()).getReasonPhrase());
        body.put("status", explanation.status());
        body.put("detail", pages.sentence(request, error));
        body.put("code", error.code());
        body.put("traceId", error.traceId());
        if (loginUrl != null) {
            body.put("loginUrl", loginUrl);
        }
        Responses.json(response, explanation.status(), "application/problem+json", body);
    }
}
