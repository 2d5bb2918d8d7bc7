package dev.foyer.web.internal;

import dev.foyer.core.token.OAuthUser;
import dev.foyer.web.OAuthSession;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Fills handler parameters of the types {@link OAuthSession} and {@link OAuthUser}. */
public final class SessionArguments implements HandlerMethodArgumentResolver {

    private final BiFunction<HttpServletRequest, HttpServletResponse, OAuthSession> sessions;

    private final List<HandlerMethodArgumentResolver> resolvers;

    /** Takes the app's list of resolvers, which may still grow. */
    public SessionArguments(
            BiFunction<HttpServletRequest, HttpServletResponse, OAuthSession> sessions,
            List<HandlerMethodArgumentResolver> resolvers) {
        this.resolvers = resolvers;
        this.sessions = sessions;
    }

    // OAuthUser too, or Spring would try to build one from the request's parameters.
    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.getParameterType() == OAuthSession.class
                || (parameter.getParameterType() == OAuthUser.class && !isMeantForAnother(parameter));
    }

    /** As with {@code @AuthenticationPrincipal}, which is null for a stranger. */
    private boolean isMeantForAnother(MethodParameter parameter) {
        return parameter.hasParameterAnnotations()
                && resolvers.stream()
                        .anyMatch(other -> !(other instanceof SessionArguments) && other.supportsParameter(parameter));
    }

    @Override
    public Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        OAuthSession session = sessions.apply(
                Objects.requireNonNull(request.getNativeRequest(HttpServletRequest.class)),
                Objects.requireNonNull(request.getNativeResponse(HttpServletResponse.class)));
        return parameter.getParameterType() == OAuthUser.class ? session.user() : session;
    }
}
