package dev.foyer.redis.internal;

import dev.foyer.autoconfigure.FoyerAutoConfiguration;
import dev.foyer.autoconfigure.internal.FoyerSettings;
import dev.foyer.autoconfigure.internal.SettingsCheck;
import dev.foyer.autoconfigure.internal.properties.StoreProperties;
import dev.foyer.autoconfigure.internal.store.BoundedStateStore;
import dev.foyer.autoconfigure.internal.store.StoreIsChosen;
import dev.foyer.core.internal.settings.Problems;
import dev.foyer.core.store.JwksCache;
import dev.foyer.core.store.SessionStore;
import dev.foyer.core.store.StateStore;
import java.time.Clock;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfigureBefore;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Import;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.util.ClassUtils;

/** With {@code foyer.store.type: redis}, puts the stores on the app's Redis connection. */
@AutoConfigureBefore(FoyerAutoConfiguration.class)
@ConditionalOnProperty(name = "foyer.enabled", matchIfMissing = true)
@Import(FoyerRedisAutoConfiguration.Stores.class)
public final class FoyerRedisAutoConfiguration {

    private static final String CONNECTION_FACTORY = "org.springframework.data.redis.connection.RedisConnectionFactory";

    FoyerRedisAutoConfiguration() {}

    @Bean
    SettingsCheck foyerRedisSettingsCheck(ConfigurableListableBeanFactory beans) {
        ClassLoader loader = beans.getBeanClassLoader();
        return (properties, clients, problems) -> problems.check(
                properties.store().type() != StoreProperties.Type.REDIS
                        || (ClassUtils.isPresent(CONNECTION_FACTORY, loader)
                                && beans.getBeanNamesForType(
                                                        ClassUtils.resolveClassName(CONNECTION_FACTORY, loader),
                                                        true,
                                                        false)
                                                .length
                                        > 0),
                "store.type",
                "is redis, but the app has no Redis connection. Add the dependency org.springframework.boot:spring-boot-starter-data-redis.");
    }

    @ConditionalOnClass(name = CONNECTION_FACTORY)
    @Conditional(RedisIsChosen.class)
    static final class Stores {

        @Bean
        RedisCalls foyerRedisCalls(
                FoyerSettings settings,
                ObjectProvider<RedisConnectionFactory> connections,
                ObjectProvider<Clock> clock) {
            StoreProperties store = settings.properties().store();
            return new RedisCalls(
                    connections.getObject(),
                    store.keyPrefix().strip(),
                    store.timeout(),
                    clock.getIfUnique(Clock::systemUTC));
        }

        @Bean
        RedisInspection foyerRedisInspection(RedisCalls redis) {
            return new RedisInspection(redis);
        }

        @Bean
        @ConditionalOnMissingBean
        StateStore foyerRedisStateStore(RedisCalls redis, FoyerSettings settings, ObjectProvider<Clock> clock) {
            return new BoundedStateStore(
                    new RedisStateStore(redis, new RepeatableTakes(redis)),
                    settings.properties().store().pendingLogins().toBytes(),
                    clock.getIfUnique(Clock::systemUTC));
        }

        @Bean
        @ConditionalOnMissingBean
        SessionStore foyerRedisSessionStore(
                RedisCalls redis,
                RedisInspection inspection,
                FoyerSettings settings,
                ObjectProvider<RedisConnectionFactory> connections) {
            int replicas = settings.properties().store().redis().waitForReplicas();
            Problems problems = new Problems();
            problems.check(
                    replicas == 0 || connections.getObject() instanceof LettuceConnectionFactory,
                    "store.redis.wait-for-replicas",
                    "needs the Lettuce client. Use that, or remove the setting.");
            problems.throwIfAny();
            return new RedisSessionStore(
                    redis,
                    new RepeatableTakes(redis),
                    inspection,
                    replicas == 0 ? null : new Replicas(connections.getObject(), redis, replicas));
        }

        @Bean
        @ConditionalOnMissingBean
        JwksCache foyerRedisJwksCache(RedisCalls redis) {
            return new RedisJwksCache(redis);
        }
    }

    static final class RedisIsChosen extends StoreIsChosen {
        RedisIsChosen() {
            super(StoreProperties.Type.REDIS);
        }
    }
}
