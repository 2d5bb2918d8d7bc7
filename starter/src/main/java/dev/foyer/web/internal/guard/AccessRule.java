package dev.foyer.web.internal.guard;

import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.Text;
import dev.foyer.core.provider.internal.Demand;
import dev.foyer.core.session.internal.Session;
import dev.foyer.web.AllowAnonymous;
import dev.foyer.web.RequireLogin;
import java.lang.reflect.AnnotatedElement;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.web.method.HandlerMethod;

/**
 * What a handler's annotations say about who may use it. The method decides whether it is open; if it is silent, the
 * class does; {@link RequireLogin} wins where both annotations stand side by side.
 */
record AccessRule(boolean open, List<RequireLogin> requirements, Demand demand) {

    static final AccessRule SILENT = new AccessRule(false, List.of(), Demand.NONE);
    static final AccessRule OPEN = new AccessRule(true, List.of(), Demand.NONE);

    static AccessRule of(HandlerMethod handler) {
        List<RequireLogin> onMethod = requirementsOn(handler.getMethod());
        if (onMethod.isEmpty() && handler.hasMethodAnnotation(AllowAnonymous.class)) {
            return OPEN;
        }
        List<RequireLogin> requirements = Stream.concat(
                        requirementsOn(handler.getBeanType()).stream(), onMethod.stream())
                .toList();
        return new AccessRule(
                requirements.isEmpty()
                        && AnnotatedElementUtils.hasAnnotation(handler.getBeanType(), AllowAnonymous.class),
                requirements,
                demandOf(requirements, handler));
    }

    /** The levels that all of them accept, and the shortest age. */
    private static Demand demandOf(List<RequireLogin> requirements, HandlerMethod handler) {
        Demand demand = Demand.NONE;
        for (RequireLogin requirement : requirements) {
            Duration maxAge = requirement.maxAge() < 0
                    ? null
                    : Duration.ofSeconds(Math.min(requirement.maxAge(), Integer.MAX_VALUE));
            Demand own = new Demand(Text.words(List.of(requirement.acr())), maxAge);
            if (demand.excludes(own)
                    || own.acr().isEmpty() != (requirement.acr().length == 0)
                    || requirement.maxAge() < -1) {
                throw new IllegalStateException("Nobody could meet the @RequireLogin of " + handler
                        + ". Give its acr values one level in common, and maxAge a number of seconds.");
            }
            demand = demand.and(own);
        }
        return demand;
    }

    /** All of them, inherited and composed ones too: the nearest alone would let a subclass drop its parent's role. */
    private static List<RequireLogin> requirementsOn(AnnotatedElement element) {
        return MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream(
                        RequireLogin.class)
                .map(MergedAnnotation::synthesize)
                .toList();
    }

    /** The role or scope that the session lacks, or null. */
    @Nullable
    OAuthException objection(Session session) {
        for (RequireLogin requirement : requirements) {
            List<String> roles = List.of(requirement.roles());
            List<String> scopes = List.of(requirement.scopes());
            if (!roles.isEmpty() && Collections.disjoint(roles, session.user().roles())) {
                return ErrorCode.ROLE_REQUIRED.exception("The handler needs one of the roles " + roles
                        + ". Give the person one, or check the provider's claims.roles.");
            }
            if (!session.grant().scopes().containsAll(scopes)) {
                return ErrorCode.SCOPE_REQUIRED.exception(
                        "The handler needs the scopes " + scopes + ". Add them to the provider's scopes.");
            }
        }
        return null;
    }
}
