package dev.foyer.web.internal.guard;

import dev.foyer.core.OAuthException;
import dev.foyer.web.internal.address.RequestKind;
import dev.foyer.web.internal.device.DeviceRequests;
import dev.foyer.web.internal.refusal.RefusalResponder;
import dev.foyer.web.internal.response.NoStoreResponse;
import dev.foyer.web.internal.session.Principals;
import dev.foyer.web.internal.session.SessionBinding;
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
 * Does what an interceptor cannot: it wraps the request and the response, checks the origin of a WebSocket's handshake
 * whoever is to take it, and answers an {@link OAuthException} that is thrown by a view, a servlet or a filter.
 */
public final class FoyerFilter extends OncePerRequestFilter implements Ordered {

    /** Just inside Boot's RequestContextFilter: forwarded headers are applied, and the app's filters are still to come. */
    public static final int ORDER = -104;

    private final Supplier<Principals> principals;
    private final Supplier<RequestGuard> guard;
    private final Supplier<RefusalResponder> refusals;
    private final Supplier<DeviceRequests> devices;

    /** Takes suppliers, because filters are made before the app's other beans should be. */
    public FoyerFilter(
            Supplier<Principals> principals,
            Supplier<RequestGuard> guard,
            Supplier<RefusalResponder> refusals,
            Supplier<DeviceRequests> devices) {
        this.devices = devices;
        this.guard = guard;
        this.principals = principals;
        this.refusals = refusals;
    }

    @Override
    public int getOrder() {
        return ORDER;
    }

    @Override
    protected boolean shouldNotFilterAsyncDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (devices.get().sendsBack(request, response)) {
            return;
        }
        boolean wrapped = WebUtils.getNativeResponse(response, NoStoreResponse.class) != null;
        HttpServletResponse noStore = wrapped ? response : new NoStoreResponse(response);
        HttpServletRequest withPerson = new PersonRequest(request, noStore, principals.get());
        try {
            if (RequestKind.isWebSocketHandshake(request)) {
                guard.get().checkOrigin(withPerson, noStore);
            }
            chain.doFilter(withPerson, noStore);
        } catch (ServletException | RuntimeException failure) {
            if (!refusals.get().answerIfForeseen(request, response, failure)) {
                throw failure;
            }
        } finally {
            if (!request.isAsyncStarted()) {
                SessionBinding.release(request);
            }
        }
    }
}
