package dev.foyer.web.internal.page;

import dev.foyer.core.OAuthError;
import dev.foyer.core.OAuthException;
import dev.foyer.core.UnsafeSwitch;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.ErrorKind;
import dev.foyer.core.provider.internal.Demand;
import dev.foyer.web.internal.Addresses;
import dev.foyer.web.internal.Cookies;
import dev.foyer.web.internal.LocalPath;
import dev.foyer.web.internal.Logins;
import dev.foyer.web.internal.NextLogin;
import dev.foyer.web.internal.OwnPage;
import dev.foyer.web.internal.RequestKind;
import dev.foyer.web.internal.RequestSession;
import dev.foyer.web.internal.RequestSessions;
import dev.foyer.web.internal.WebSettings;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.web.multipart.MultipartException;

/** Answers a request that cannot go on, in the form that its sender understands. Only a missing login redirects. */
public final class Refusals {

    private static final Logger log = LoggerFactory.getLogger(Refusals.class);
    private static final int MAX_CAUSES = 20;
    private static final Pattern BROKEN_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})");

    private final RequestSessions sessions;
    private final WebSettings settings;
    private final Addresses addresses;
    private final Logins logins;
    private final Cookies cookies;
    private final Pages pages;

    private final boolean unsafeStackTraces;

    public Refusals(RequestSessions parts, Pages pages, Set<UnsafeSwitch> unsafe) {
        this.unsafeStackTraces = unsafe.contains(UnsafeSwitch.PRINT_STACK_TRACES);
        this.sessions = parts;
        this.settings = parts.settings();
        this.addresses = parts.addresses();
        this.logins = parts.logins();
        this.cookies = parts.cookies();
        this.pages = pages;
    }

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
        ErrorKind kind = ErrorCode.kindOf(refusal.error());
        RequestKind sender = RequestKind.of(request);
        RequestSession session = sessions.of(request, response);
        NextLogin login = session.loginAfter(refusal);
        if (kind == ErrorKind.SIGNED_OUT
                && sender == RequestKind.PAGE
                && login.automatic()
                && !session.lookup().hasEndedIt()
                && !wasRefusedOnAnotherThread(refusal, session)
                && !logins.steps().isPartOfALogin(request)) {
            sendToLogin(request, response, login);
            return;
        }
        if (wasRefusedOnAnotherThread(refusal, session)) {
            log.warn(refusal.getMessage());
        } else {
            log(refusal);
        }
        // The login URL only where it is shown: making it reads the parameters, of an oversized post too.
        if (sender == RequestKind.OTHER) {
            String loginUrl = kind == ErrorKind.SIGNED_OUT ? session.loginUrl(login) : null;
            if (loginUrl != null && login.automatic() && RequestKind.isHtmx(request)) {
                response.setHeader("HX-Redirect", loginUrl);
            }
            problem(request, response, refusal.error(), loginUrl);
        } else if (kind == ErrorKind.SIGNED_OUT) {
            pages.error(request, response, refusal.error(), session.loginUrl(login), addresses.home(request));
        } else if (kind == ErrorKind.NOT_ALLOWED
                && !ErrorCode.CROSS_SITE_REQUEST.is(refusal.error())
                && session.isAuthenticated()) {
            String logoutUrl = addresses.link(request, settings.basePath() + "/logout", Map.of(), null);
            pages.denied(request, response, refusal.error(), logoutUrl, addresses.home(request));
        } else {
            boolean worthReloading = kind == ErrorKind.UNAVAILABLE && sender == RequestKind.PAGE;
            pages.error(
                    request,
                    response,
                    refusal.error(),
                    worthReloading ? addresses.link(addresses.current(request)) : null,
                    addresses.home(request));
        }
    }

    /** That thread would not know the person after another login either. */
    private static boolean wasRefusedOnAnotherThread(OAuthException refusal, RequestSession session) {
        return ErrorCode.LOGIN_REQUIRED.is(refusal.error()) && session.isAuthenticated();
    }

    /** Begins a login, or says why it cannot begin. */
    public void sendToProvider(
            HttpServletRequest request,
            HttpServletResponse response,
            String providerId,
            String returnPath,
            Demand stepUp)
            throws IOException {
        try {
            Responses.redirect(
                    response,
                    HttpStatus.FOUND,
                    logins.begin(request, response, providerId, returnPath, stepUp)
                            .toString());
        } catch (OAuthException failure) {
            if (settings.appPages().containsKey(OwnPage.ERROR)) {
                sendToErrorPage(request, response, failure, providerId, returnPath);
                return;
            }
            log(failure);
            String retryUrl = ErrorCode.STEP_UP_UNSUPPORTED.is(failure.error())
                    ? otherProvidersLink(request, returnPath)
                    : logins.link(request, providerId, returnPath, stepUp);
            pages.error(request, response, failure.error(), retryUrl, addresses.home(request));
        }
    }

    private @Nullable String otherProvidersLink(HttpServletRequest request, String returnPath) {
        return logins.onlyProvider() == null ? logins.pageLink(request, returnPath) : null;
    }

    /** By a redirect, which takes the callback's parameters out of the address bar. */
    public void sendToErrorPage(
            HttpServletRequest request,
            HttpServletResponse response,
            OAuthException failure,
            String providerId,
            @Nullable String returnPath) {
        log(failure);
        Map<String, String> query = sessions.failedLogins().toQuery(failure.error(), providerId);
        Responses.redirect(
                response,
                HttpStatus.SEE_OTHER,
                addresses.link(request, settings.pathOf(OwnPage.ERROR), query, returnPath));
    }

    /** Spring fails on these before it looks for a handler, and would make a 500 of them. The app's uploads are its own. */
    private boolean isGarbled(HttpServletRequest request, Throwable failure) {
        if (failure instanceof MultipartException) {
            return LocalPath.isUnder(settings.basePath(), addresses.appPath(request))
                    || logins.steps().isAtARedirectUri(request);
        }
        return BROKEN_ESCAPE.matcher(request.getRequestURI()).find();
    }

    private void sendToLogin(HttpServletRequest request, HttpServletResponse response, NextLogin login)
            throws IOException {
        String returnPath = addresses.current(request);
        try {
            cookies.checkUsableAt(request, returnPath);
        } catch (OAuthException unusable) {
            answer(request, response, unusable);
            return;
        }
        String provider =
                login.providerId() == null && settings.autoRedirect() ? logins.onlyProvider() : login.providerId();
        if (provider != null) {
            sendToProvider(request, response, provider, returnPath, login.demand());
        } else {
            Responses.redirect(response, HttpStatus.FOUND, logins.pageLink(request, returnPath));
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

    private void log(OAuthException failure) {
        // Only a failure of the app's own code is worth a stack trace.
        Throwable trace = unsafeStackTraces
                ? failure
                : ErrorCode.USER_MAPPING_FAILED.is(failure.error()) ? failure.getCause() : null;
        switch (ErrorCode.kindOf(failure.error())) {
            case SIGNED_OUT -> log.debug(failure.getMessage(), trace);
            case TOO_SLOW, CANCELLED -> log.info(failure.getMessage(), trace);
            default -> log.warn(failure.getMessage(), trace);
        }
    }
}
