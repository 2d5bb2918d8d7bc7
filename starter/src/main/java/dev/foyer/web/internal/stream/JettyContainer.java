package dev.foyer.web.internal.stream;

import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.EOFException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Calls Jetty by name, since its servlet classes are in another package for each Boot version. */
final class JettyContainer implements ServletContainer {

    @Override
    public Handshake follow(HttpServletRequest handshake) {
        ServletRequest own = handshake;
        while (own instanceof ServletRequestWrapper wrapper) {
            own = wrapper.getRequest();
        }
        Object request = get(own, "getRequest");
        // Over HTTP/2 a WebSocket is a tunnel, and shares its connection with other requests.
        Object tunnel = call(request, "getTunnelSupport");
        Object carrier = tunnel != null ? tunnel : get(get(request, "getConnectionMetaData"), "getConnection");
        OpenStream socket = new Socket(get(carrier, "getEndPoint"));
        return new Handshake(handshake, () -> socket);
    }

    /** Not by {@code sendError(-1)}, which tells no listener that the request is over. */
    @Override
    public void breakOff(ServletResponse response) {
        Object request = get(get(response, "getResponse"), "getRequest");
        Object connection = get(request, "getConnectionMetaData");
        if (get(connection, "getProtocol").toString().startsWith("HTTP/1")) {
            call(get(get(connection, "getConnection"), "getEndPoint"), "close");
        } else {
            // Other requests share the connection.
            Method fail = ClassUtils.getMethod(request.getClass(), "fail", Throwable.class);
            invoke(fail, request, new EOFException("The session has ended."));
        }
    }

    private static Object get(Object target, String name) {
        return Objects.requireNonNull(call(target, name), name);
    }

    private static @Nullable Object call(Object target, String name) {
        return invoke(ClassUtils.getMethod(target.getClass(), name), target);
    }

    private static @Nullable Object invoke(Method method, Object target, Object... arguments) {
        return ReflectionUtils.invokeMethod(
                ClassUtils.getPubliclyAccessibleMethodIfPossible(method, target.getClass()), target, arguments);
    }

    private static final class Socket implements OpenStream {

        private final Object endPoint;
        private volatile boolean told;

        Socket(Object endPoint) {
            this.endPoint = endPoint;
        }

        @Override
        public boolean isOpen() {
            return (Boolean) get(endPoint, "isOpen");
        }

        /** The close frame waits behind whatever the client has not read, so the second try drops the connection. */
        @Override
        public void close() {
            Object connection = get(endPoint, "getConnection");
            // It has no getter, and is missing for a moment after the handshake, while the connection still speaks
            // HTTP.
            Field coreSession = ReflectionUtils.findField(connection.getClass(), "coreSession");
            if (told || coreSession == null) {
                call(endPoint, "close");
                return;
            }
            told = true;
            ReflectionUtils.makeAccessible(coreSession);
            Object session = Objects.requireNonNull(ReflectionUtils.getField(coreSession, connection));
            Class<?> callback = ClassUtils.resolveClassName(
                    "org.eclipse.jetty.util.Callback", session.getClass().getClassLoader());
            Runnable nothing = () -> {};
            Object ignored =
                    ReflectionUtils.invokeMethod(ClassUtils.getMethod(callback, "from", Runnable.class), null, nothing);
            Method close = ClassUtils.getMethod(session.getClass(), "close", int.class, String.class, callback);
            invoke(close, session, CLOSE_CODE, CLOSE_REASON, Objects.requireNonNull(ignored));
        }
    }
}
