package dev.foyer.web.internal.stream;

import dev.foyer.web.internal.address.RequestKind;
import dev.foyer.web.internal.session.SessionBinding;
import dev.foyer.web.internal.session.SessionLookup;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Hands each request that turns into a WebSocket or a stream to the {@link StreamWatch}. */
public final class StreamFilter implements Filter {

    private final Supplier<SessionBinding> sessions;
    private final Supplier<StreamWatch> watch;
    private volatile @Nullable ServletContainer container;

    /** Takes suppliers, because filters are made before the app's other beans should be. */
    public StreamFilter(Supplier<SessionBinding> sessions, Supplier<StreamWatch> watch) {
        this.sessions = sessions;
        this.watch = watch;
    }

    @Override
    public void init(FilterConfig config) {
        container = ServletContainer.of(config.getServletContext());
        // MockMvc has no servlets, and no connections to close.
        if (container == null
                && !config.getServletContext().getServletRegistrations().isEmpty()) {
            LoggerFactory.getLogger(StreamFilter.class)
                    .warn(
                            "foyer.session.close-streams closes WebSockets only on Tomcat and Jetty. On {} they outlast"
                                    + " their session, so close them yourself. Event streams are closed.",
                            config.getServletContext().getServerInfo());
        }
    }

    @Override
    public void doFilter(ServletRequest anyRequest, ServletResponse anyResponse, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) anyRequest;
        HttpServletResponse response = (HttpServletResponse) anyResponse;
        SessionLookup lookup = sessions.get().of(request, response).lookup();
        if (!lookup.hasCookie() && !lookup.isBearer()) {
            chain.doFilter(request, response);
            return;
        }
        // The header alone makes no WebSocket: the answer may still be a stream.
        ServletContainer server = container;
        ServletContainer.Handshake handshake =
                server != null && RequestKind.isWebSocketHandshake(request) ? server.follow(request) : null;
        StreamedAnswer answer =
                new StreamedAnswer(request, response, server, watch.get(), () -> StreamOwner.of(lookup));
        try {
            chain.doFilter(
                    new StreamRequest(handshake == null ? request : handshake.request(), answer),
                    new StreamResponse(response, answer));
        } finally {
            answer.dispatchIsOver();
            if (handshake != null && isUpgraded(request, response)) {
                watch(handshake.socket().get(), StreamOwner.of(lookup));
            }
        }
    }

    private void watch(@Nullable OpenStream socket, @Nullable StreamOwner owner) {
        if (socket != null && owner != null) {
            watch.get().add(socket, () -> owner);
        }
    }

    private static boolean isUpgraded(HttpServletRequest request, HttpServletResponse response) {
        return response.getStatus()
                == (request.getMethod().equals("CONNECT")
                        ? HttpServletResponse.SC_OK
                        : HttpServletResponse.SC_SWITCHING_PROTOCOLS);
    }
}
