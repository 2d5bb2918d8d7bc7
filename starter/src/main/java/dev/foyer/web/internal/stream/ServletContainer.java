package dev.foyer.web.internal.stream;

import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the servlet API has no call for. WebSockets are closed here, below Spring, so that it does not matter how their
 * handler was registered, or whether Spring knows it.
 */
interface ServletContainer {

    /** Null for a server that Foyer does not know. */
    static @Nullable ServletContainer of(ServletContext context) {
        String type = context.getClass().getName();
        if (type.startsWith("org.apache.catalina.")) {
            return new TomcatContainer();
        }
        return type.startsWith("org.eclipse.jetty.") ? new JettyContainer() : null;
    }

    /**
     * A request that may become a WebSocket.
     *
     * @param request the one to pass down the chain
     * @param socket the WebSocket, once the chain has accepted the handshake
     */
    record Handshake(HttpServletRequest request, Supplier<@Nullable OpenStream> socket) {}

    Handshake follow(HttpServletRequest handshake);

    /** Ends a response so that the client can tell that it is not whole. Takes the server's own, unwrapped. */
    void breakOff(ServletResponse response);
}
