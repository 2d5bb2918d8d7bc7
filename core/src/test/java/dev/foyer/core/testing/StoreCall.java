package dev.foyer.core.testing;

import dev.foyer.core.store.SessionStore;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.platform.commons.support.ReflectionSupport;

/** One call to a session store, for a test that stands between the store and its node. */
public record StoreCall(Method method, List<Object> arguments) {

    /** A store that is not in this process, and leaves each call to the function. */
    public static SessionStore storeThat(Function<StoreCall, Object> answers) {
        return (SessionStore) Proxy.newProxyInstance(
                StoreCall.class.getClassLoader(),
                new Class<?>[] {SessionStore.class},
                (proxy, method, given) ->
                        answers.apply(new StoreCall(method, given == null ? List.of() : Arrays.asList(given))));
    }

    public String name() {
        return method.getName();
    }

    public Object on(SessionStore real) {
        return ReflectionSupport.invokeMethod(method, real, arguments.toArray());
    }
}
