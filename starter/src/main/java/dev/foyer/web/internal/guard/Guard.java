package dev.foyer.web.internal.guard;

import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.session.internal.Session;
import dev.foyer.core.session.internal.StepUps;
import dev.foyer.web.internal.NextLogin;
import dev.foyer.web.internal.Principals;
import dev.foyer.web.internal.RequestSession;
import dev.foyer.web.internal.RequestSessions;
import dev.foyer.web.internal.page.Refusals;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** Stands in front of every handler but Foyer's own, and lets a request through only for a reason. */
public final class Guard implements HandlerInterceptor {

    private static final String ADMITTED = Guard.class.getName() + ".admitted";

    private final RequestSessions sessions;
    private final CrossSiteCheck crossSite;
    private final Refusals refusals;
    private final OtherLogin otherLogin;
    private final StepUps stepUps;
    private final AccessRules rules = new AccessRules();

    public Guard(RequestSessions sessions, CrossSiteCheck crossSite, Refusals refusals, OtherLogin otherLogin) {
        this.otherLogin = otherLogin;
        this.sessions = sessions;
        this.crossSite = crossSite;
        this.refusals = refusals;
        this.stepUps = sessions.sessions().stepUps();
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws IOException {
        Principals.handlerBegins(request);
        if (request.getDispatcherType() == DispatcherType.ERROR
                || CorsUtils.isPreFlightRequest(request)
                || deliversAResult(request)) {
            return true;
        }
        RequestSession session = sessions.of(request, response);
        AccessRule rule = rules.of(handler);
        try {
            check(request, session, rule, handler);
            request.setAttribute(ADMITTED, true);
            return true;
        } catch (OAuthException refusal) {
            refusals.answer(request, response, refusal, nextLogin(refusal, session, rule));
            return false;
        }
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        sessions.of(request, response).lookup().claimHttpSession();
        Principals.handlerIsDone(request);
    }

    private void check(HttpServletRequest request, RequestSession session, AccessRule rule, Object handler) {
        crossSite.check(request, session);
        if (rule.open() || (rule.requirements().isEmpty() && needsNoSession(request, handler))) {
            return;
        }
        Session person = session.lookup().require();
        OAuthException objection = rule.objection(person);
        if (objection != null) {
            throw session.deny(objection);
        }
        if (!rule.demand().isNone() && !stepUps.meets(person, rule.demand())) {
            throw session.deny(
                    ErrorCode.STEP_UP_REQUIRED.exception("The handler needs a stronger or more recent login."));
        }
    }

    private NextLogin nextLogin(OAuthException refusal, RequestSession session, AccessRule rule) {
        if (!ErrorCode.STEP_UP_REQUIRED.is(refusal.error())) {
            return new NextLogin(null, rule.demand(), true);
        }
        Session person = session.lookup().require();
        return new NextLogin(person.user().provider(), rule.demand(), !stepUps.hasJustSteppedUp(person));
    }

    private boolean needsNoSession(HttpServletRequest request, Object handler) {
        return isPublicPath(request) || isFileOfAdmittedHandler(request, handler) || otherLogin.vouchesFor(request);
    }

    /** An asynchronous handler was checked before it ran. Its result is due even if it has ended the session since. */
    private static boolean deliversAResult(HttpServletRequest request) {
        return request.getDispatcherType() == DispatcherType.ASYNC
                && request.getAttribute(ADMITTED) != null
                && WebAsyncUtils.getAsyncManager(request).hasConcurrentResult();
    }

    private boolean isPublicPath(HttpServletRequest request) {
        // In an include, the request's path is still that of the including page.
        if (request.getDispatcherType() == DispatcherType.INCLUDE) {
            return false;
        }
        String path = sessions.addresses().appPath(request);
        return sessions.settings().publicPaths().matches(path)
                || sessions.settings().appPages().containsValue(path);
    }

    /** A handler that was let through may answer with a static file, as the welcome page does with index.html. */
    private static boolean isFileOfAdmittedHandler(HttpServletRequest request, Object handler) {
        return handler instanceof ResourceHttpRequestHandler
                && request.getDispatcherType() == DispatcherType.FORWARD
                && request.getAttribute(ADMITTED) != null;
    }
}
