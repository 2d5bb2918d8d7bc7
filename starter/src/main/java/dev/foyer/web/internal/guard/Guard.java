package dev.foyer.web.internal.guard;

import dev.foyer.core.OAuthException;
import dev.foyer.core.provider.internal.Demand;
import dev.foyer.core.session.internal.Session;
import dev.foyer.core.session.internal.StepUps;
import dev.foyer.web.internal.NextLogin;
import dev.foyer.web.internal.RequestSession;
import dev.foyer.web.internal.RequestSessions;
import dev.foyer.web.internal.SessionLookup;
import dev.foyer.web.internal.rule.AccessRule;
import dev.foyer.web.internal.rule.HandlerRules;
import dev.foyer.web.internal.rule.WebSockets;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** Decides whether a request may go on. Each check returns only for a reason, and otherwise throws the refusal. */
public final class Guard {

    private static final String ADMITTED = Guard.class.getName() + ".admitted";
    private static final Set<String> READS = Set.of("GET", "HEAD");

    private final RequestSessions sessions;
    private final CrossSiteCheck crossSite;
    private final OtherLogin otherLogin;
    private final HandlerRules rules;
    private final StepUps stepUps;

    public Guard(RequestSessions sessions, CrossSiteCheck crossSite, OtherLogin otherLogin, HandlerRules rules) {
        this.sessions = sessions;
        this.crossSite = crossSite;
        this.otherLogin = otherLogin;
        this.rules = rules;
        this.stepUps = sessions.sessions().stepUps();
    }

    /** The session of a request that some handler has been allowed to serve, else null. */
    public static @Nullable RequestSession admitted(HttpServletRequest request) {
        return (RequestSession) request.getAttribute(ADMITTED);
    }

    /** For a handler that is about to run. */
    void admit(HttpServletRequest request, HttpServletResponse response, Object handler) {
        check(request, response, handler);
        request.setAttribute(ADMITTED, sessions.of(request, response));
    }

    /** With no handler, for a servlet or a filter. */
    public void check(HttpServletRequest request, HttpServletResponse response, @Nullable Object handler) {
        RequestSession session = sessions.of(request, response);
        AccessRule rule = handler == null ? AccessRule.SILENT : rules.of(handler);
        if (WebSockets.isSockJs(handler)) {
            crossSite.checkWhateverTheMethod(request, session);
        } else {
            crossSite.check(request, session);
        }
        if (rule.needsLogin() || !(rule.isOpen() || needsNoSession(request, handler))) {
            require(session, rule);
        }
    }

    /** Forwarded headers may not be applied yet, and the cookie not seen. So no login begins unasked, or it would loop. */
    public void checkEarlyAnswer(HttpServletRequest request, HttpServletResponse response) {
        try {
            check(request, response, null);
        } catch (OAuthException refusal) {
            throw sessions.of(request, response).mendedBy(new NextLogin(null, Demand.NONE, false), refusal);
        }
    }

    /** For a method that is called in the course of a request, public or not. */
    public void checkCall(HttpServletRequest request, HttpServletResponse response, AccessRule rule) {
        RequestSession session = sessions.of(request, response);
        // An error page is reached with the method of the request that failed, and may not change anything.
        if (request.getDispatcherType() != DispatcherType.ERROR) {
            crossSite.check(request, session);
        }
        require(session, rule);
    }

    /** An error page is open, since its request was refused or has failed already, unless it asks for a login. */
    boolean showsErrorPage(HttpServletRequest request, HttpServletResponse response, Object handler) {
        AccessRule rule = rules.of(handler);
        if (!rule.needsLogin()) {
            return true;
        }
        Session person = sessions.of(request, response).lookup().available();
        return person != null && rule.objection(person, stepUps) == null;
    }

    /** Whether {@link #check} would pass with no handler. Throws nothing and audits nothing. */
    public boolean passesWithoutAHandler(HttpServletRequest request, HttpServletResponse response) {
        SessionLookup lookup = sessions.of(request, response).lookup();
        return crossSite.allows(request, lookup)
                && (needsNoSession(request, null) || (lookup.hasCookie() && lookup.available() != null));
    }

    void handlerIsDone(HttpServletRequest request, HttpServletResponse response) {
        sessions.of(request, response).lookup().claimHttpSession();
    }

    private void require(RequestSession session, AccessRule rule) {
        Session person;
        try {
            person = session.lookup().require();
        } catch (OAuthException nobody) {
            throw session.mendedBy(new NextLogin(providerFor(rule), rule.demand(), true), nobody);
        }
        OAuthException objection = rule.objection(person, stepUps);
        if (objection != null) {
            NextLogin stepUp =
                    new NextLogin(person.user().provider(), rule.demand(), !stepUps.hasJustSteppedUp(person));
            throw session.mendedBy(stepUp, session.deny(objection));
        }
    }

    private @Nullable String providerFor(AccessRule rule) {
        return rule.providers().size() == 1 && sessions.settings().autoRedirect()
                ? rule.providers().iterator().next()
                : null;
    }

    private boolean needsNoSession(HttpServletRequest request, @Nullable Object handler) {
        return isPublicPath(request) || isFileOfAdmittedHandler(request, handler) || otherLogin.vouchesFor(request);
    }

    private boolean isPublicPath(HttpServletRequest request) {
        String path = sessions.addresses().targetPath(request);
        return sessions.settings().publicPaths().matches(path)
                || (sessions.settings().appPages().containsValue(path) && READS.contains(request.getMethod()));
    }

    /** A handler that was let through may answer with a static file, as the welcome page does with index.html. */
    private static boolean isFileOfAdmittedHandler(HttpServletRequest request, @Nullable Object handler) {
        return handler instanceof ResourceHttpRequestHandler
                && request.getDispatcherType() == DispatcherType.FORWARD
                && admitted(request) != null;
    }
}
