package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.autoconfigure.FoyerAutoConfiguration;
import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.core.store.JwksCache;
import dev.foyer.core.store.SessionStore;
import dev.foyer.core.store.StateStore;
import dev.foyer.core.testing.RedisServer;
import dev.foyer.redis.internal.FoyerRedisAutoConfiguration;
import dev.foyer.web.internal.config.FoyerWebAutoConfiguration;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.data.redis.autoconfigure.DataRedisAutoConfiguration;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

class ReplaceableBeansTest {
    private static final String ISSUER = "http://127.0.0.1:1";
    private static final Class<?>[] FOYER = {
        FoyerAutoConfiguration.class, FoyerWebAutoConfiguration.class, FoyerRedisAutoConfiguration.class
    };

    private final WebApplicationContextRunner bare =
            new WebApplicationContextRunner().withConfiguration(AutoConfigurations.of(FOYER));
    private final WebApplicationContextRunner app =
            bare.withPropertyValues("foyer.providers.work.issuer=" + ISSUER, "foyer.providers.work.client-id=shop");

    /** Found rather than listed, so that a new bean of a public type cannot be forgotten. */
    static Stream<Class<?>> publicBeanTypes() {
        return Arrays.stream(FOYER)
                .flatMap(ReplaceableBeansTest::withImports)
                .flatMap(configuration -> Arrays.stream(configuration.getDeclaredMethods()))
                .filter(method -> method.isAnnotationPresent(Bean.class))
                .<Class<?>>map(Method::getReturnType)
                .filter(type -> type.getName().startsWith("dev.foyer.")
                        && !type.getName().contains(".internal."));
    }

    private static Stream<Class<?>> withImports(Class<?> configuration) {
        Stream<Class<?>> imported = Stream.ofNullable(configuration.getAnnotation(Import.class))
                .flatMap(imports -> Arrays.stream(imports.value()));
        return Stream.concat(Stream.of(configuration), imported.flatMap(ReplaceableBeansTest::withImports));
    }

    @ParameterizedTest
    @MethodSource("publicBeanTypes")
    <T> void theAppsBeanTakesThePlaceOfFoyers(Class<T> type) {
        // An engine brings its own providers.
        WebApplicationContextRunner replacing = type == OAuthEngine.class ? bare : app;

        app.run(another -> {
            T own = another.getBean(type);
            replacing
                    .withBean("own", type, () -> own)
                    .run(context -> assertThat(context).getBeanNames(type).containsExactly("own"));
        });
    }

    @Test
    void theAppsStoresTakeThePlaceOfThoseInRedis() {
        try (RedisServer redis = RedisServer.start()) {
            app.run(inMemory -> app.withConfiguration(AutoConfigurations.of(DataRedisAutoConfiguration.class))
                    .withPropertyValues(
                            "foyer.store.type=redis",
                            "foyer.keys=a-key-of-thirty-two-bytes-or-more-for-this-test",
                            "spring.data.redis.url=redis://" + redis.address())
                    .withBean("states", StateStore.class, () -> inMemory.getBean(StateStore.class))
                    .withBean("sessions", SessionStore.class, () -> inMemory.getBean(SessionStore.class))
                    .withBean("keys", JwksCache.class, () -> inMemory.getBean(JwksCache.class))
                    .run(context -> {
                        assertThat(context).hasBean("foyerRedisCalls");
                        assertThat(context).getBeanNames(StateStore.class).containsExactly("states");
                        assertThat(context).getBeanNames(SessionStore.class).containsExactly("sessions");
                        assertThat(context).getBeanNames(JwksCache.class).containsExactly("keys");
                    }));
        }
    }
}
