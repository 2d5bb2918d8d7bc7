package dev.foyer.web.internal.stream;

import jakarta.servlet.ServletException;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpUpgradeHandler;
import jakarta.websocket.CloseReason;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.catalina.connector.Response;
import org.apache.catalina.connector.ResponseFacade;
import org.apache.coyote.ActionCode;
import org.apache.tomcat.websocket.WsSession;
import org.apache.tomcat.websocket.server.WsHttpUpgradeHandler;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Tomcat has no getter for a handshake's WebSocket or for the response behind its facade, so two fields are read. */
final class TomcatContainer implements ServletContainer {

    private final Field behindTheFacade = field(ResponseFacade.class, "response");

    @Override
    public Handshake follow(HttpServletRequest handshake) {
        AtomicReference<@Nullable OpenStream> socket = new AtomicReference<>();
        HttpServletRequest followed = new HttpServletRequestWrapper(handshake) {
            @Override
            public <T extends HttpUpgradeHandler> T upgrade(Class<T> type) throws IOException, ServletException {
                T handler = super.upgrade(type);
                // By name, since an app may leave out Tomcat's WebSocket library.
                if (type.getName().equals("org.apache.tomcat.websocket.server.WsHttpUpgradeHandler")) {
                    socket.set(new Socket(handler));
                }
                return handler;
            }
        };
        return new Handshake(followed, socket::get);
    }

    @Override
    public void breakOff(ServletResponse response) {
        if (ReflectionUtils.getField(behindTheFacade, response) instanceof Response inner) {
            // Spring takes this type for a client that has gone, and logs no error.
            inner.getCoyoteResponse().action(ActionCode.CLOSE_NOW, new EOFException("The session has ended."));
        }
    }

    private static Field field(Class<?> type, String name) {
        Field field = ReflectionUtils.findField(type, name);
        if (field == null) {
            throw new IllegalStateException("foyer.session.close-streams does not work with this version of Tomcat: "
                    + type.getName() + " has no field " + name + ".");
        }
        ReflectionUtils.makeAccessible(field);
        return field;
    }

    private static final class Socket implements OpenStream {

        /** Tomcat makes the session after the request, and never if the client has gone by then. */
        private static final Duration TIME_TO_OPEN = Duration.ofMinutes(5);

        private final Field session = field(WsHttpUpgradeHandler.class, "wsSession");
        private final HttpUpgradeHandler handler;
        private final long since = System.nanoTime();

        Socket(HttpUpgradeHandler handler) {
            this.handler = handler;
        }

        @Override
        public boolean isOpen() {
            return ReflectionUtils.getField(session, handler) instanceof WsSession socket
                    ? !socket.isClosed()
                    : System.nanoTime() - since < TIME_TO_OPEN.toNanos();
        }

        @Override
        public void close() {
            if (ReflectionUtils.getField(session, handler) instanceof WsSession socket) {
                CloseReason reason = new CloseReason(CloseReason.CloseCodes.getCloseCode(CLOSE_CODE), CLOSE_REASON);
                // A plain close would go on taking messages until the client agrees.
                socket.doClose(reason, reason, true);
            }
        }
    }
}
