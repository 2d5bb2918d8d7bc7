package dev.foyer.web.internal.rule;

import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.web.socket.handler.WebSocketHandlerDecorator;
import org.springframework.web.socket.server.support.WebSocketHttpRequestHandler;
import org.springframework.web.socket.sockjs.support.SockJsHttpRequestHandler;

/** Looks inside Spring's handlers for handshakes, if the app has that library. */
public final class WebSockets {

    public static final String HANDLER_TYPE = "org.springframework.web.socket.WebSocketHandler";

    private static final boolean PRESENT = ClassUtils.isPresent(HANDLER_TYPE, WebSockets.class.getClassLoader());

    private WebSockets() {}

    /** The app's own WebSocket handler, if this one shakes hands for it; else this one. */
    public static Object behind(Object handler) {
        return PRESENT ? WithTheLibrary.behind(handler) : handler;
    }

    /** SockJS opens a connection with plain requests, GET among them. */
    public static boolean isSockJs(@Nullable Object handler) {
        return PRESENT && handler instanceof SockJsHttpRequestHandler;
    }

    private static final class WithTheLibrary {

        static Object behind(Object handler) {
            if (handler instanceof WebSocketHttpRequestHandler handshakes) {
                return WebSocketHandlerDecorator.unwrap(handshakes.getWebSocketHandler());
            }
            return handler instanceof SockJsHttpRequestHandler sockJs
                    ? WebSocketHandlerDecorator.unwrap(sockJs.getWebSocketHandler())
                    : handler;
        }
    }
}
