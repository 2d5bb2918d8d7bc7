package dev.foyer.web.internal.guard;

import dev.foyer.core.OAuthException;
import dev.foyer.web.internal.NoStoreResponse;
import dev.foyer.web.internal.Principals;
import dev.foyer.web.internal.page.Refusals;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.Supplier;
import org.springframework.core.Ordered;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.util.WebUtils;

/**
 * Does what an interceptor cannot: it wraps the request and the response, and it answers
 * an {@link OAuthException} that is thrown by a view or by a filter of the app's. It guards nothing.
 */
public final class FoyerFilter extends OncePerRequestFilter implements Ordered {

    private final Supplier<Principals> principals;
    private final Supplier<Refusals> refusals;

    /** Takes suppliers, because filters are made before the app's other beans should be. */
    public FoyerFilter(Supplier<Principals> principals, Supplier<Refusals> refusals) {
        this.principals = principals;
        this.refusals = refusals;
    }

    /** Just inside Boot's RequestContextFilter: forwarded headers are applied, and the app's filters are still to come. */
    @Override
    public int getOrder() {
        return -104;
    }

    @Override
    protected boolean shouldNotFilterAsyncDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        boolean wrapped = WebUtils.getNativeResponse(response, NoStoreResponse.class) != null;
        HttpServletResponse noStore = wrapped ? response : new NoStoreResponse(response);
        try {
            chain.doFilter(new PersonRequest(request, noStore, principals.get()), noStore);
        } catch (ServletException | RuntimeException failure) {
            if (!refusals.get().answerIfForeseen(request, response, failure)) {
                throw failure;
            }
        }
    }
}
