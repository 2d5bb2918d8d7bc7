package dev.foyer.web.internal.rule;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.socket.WebSocketHandler;
import org.springframework.web.socket.handler.BeanCreatingHandlerProvider;
import org.springframework.web.socket.handler.PerConnectionWebSocketHandler;
import org.springframework.web.socket.handler.WebSocketHandlerDecorator;
import org.springframework.web.socket.server.support.WebSocketHttpRequestHandler;
import org.springframework.web.socket.sockjs.support.SockJsHttpRequestHandler;

/** Looks inside Spring's handlers for handshakes, if the app has that library. */
public final class WebSockets {

    public static final String HANDLER_TYPE = "org.springframework.web.socket.WebSocketHandler";

    private static final boolean PRESENT = ClassUtils.isPresent(HANDLER_TYPE, WebSockets.class.getClassLoader());

    private WebSockets() {}

    /** The app's WebSocket handler that this one shakes hands for, or its class if each connection gets one; else this one. */
    public static Object behind(Object handler) {
        return PRESENT ? WithTheLibrary.behind(handler) : handler;
    }

    /** Whether a handshake leads straight to a handler of this type, so that the guard sees its rule. */
    public static boolean isMapped(ApplicationContext context, Class<?> handlerType) {
        return context.getBeansOfType(AbstractUrlHandlerMapping.class, true, false).values().stream()
                .flatMap(mapping -> mapping.getHandlerMap().values().stream())
                .map(WebSockets::behind)
                .anyMatch(handler -> handlerType.isInstance(handler) || handlerType.equals(handler));
    }

    /** SockJS opens a connection with plain requests, GET among them. */
    public static boolean isSockJs(@Nullable Object handler) {
        return PRESENT && handler instanceof SockJsHttpRequestHandler;
    }

    private static final class WithTheLibrary {

        static Object behind(Object handler) {
            if (handler instanceof WebSocketHttpRequestHandler handshakes) {
                return unwrap(handshakes.getWebSocketHandler());
            }
            return handler instanceof SockJsHttpRequestHandler sockJs ? unwrap(sockJs.getWebSocketHandler()) : handler;
        }

        private static Object unwrap(WebSocketHandler decorated) {
            WebSocketHandler handler = WebSocketHandlerDecorator.unwrap(decorated);
            // It has no getter for its class.
            return handler instanceof PerConnectionWebSocketHandler
                            && new DirectFieldAccessor(handler).getPropertyValue("provider")
                                    instanceof BeanCreatingHandlerProvider<?> maker
                    ? maker.getHandlerType()
                    : handler;
        }
    }
}
