package dev.foyer.web.internal.api;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.web.client.RestClient;

/**
 * Stands in front of a client and of the builders that {@code mutate()} makes of it. The token is added by the request
 * factory, so one that the app sets goes underneath, and does not take its place.
 */
record TokenKeepingProxy(Object target, TokenSource source) implements InvocationHandler {
    static RestClient around(RestClient client, TokenSource source) {
        return proxy(RestClient.class, client, source);
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given) throws Throwable {
        Object[] arguments = given == null ? new Object[0] : given.clone();
        if (arguments.length == 1 && arguments[0] instanceof ClientHttpRequestFactory apps) {
            arguments[0] = (ClientHttpRequestFactory) (url, verb) -> new TokenRequest(source, apps, url, verb);
        } else if (method.getName().equals("equals")) {
            return arguments[0] != null
                    && Proxy.isProxyClass(arguments[0].getClass())
                    && equals(Proxy.getInvocationHandler(arguments[0]));
        } else if (method.getName().equals("apply")) {
            return apply((RestClient.Builder) proxy, arguments[0]);
        }
        Object result = AopUtils.invokeJoinpointUsingReflection(target, method, arguments);
        if (result instanceof RestClient client) {
            return around(client, source);
        }
        return result instanceof RestClient.Builder builder ? proxy(RestClient.Builder.class, builder, source) : result;
    }

    @SuppressWarnings("unchecked") // The builder has one method of that name.
    private static RestClient.Builder apply(RestClient.Builder builder, Object change) {
        ((Consumer<RestClient.Builder>) change).accept(builder);
        return builder;
    }

    private static <T> T proxy(Class<T> type, T target, TokenSource source) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, new TokenKeepingProxy(target, source)));
    }
}
