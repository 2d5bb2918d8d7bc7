package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.RedisServer;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

class RedisTest extends SessionLife {
    private static final RedisServer REDIS = RedisServer.start();
    private static final String KEY = UUID.randomUUID() + "" + UUID.randomUUID();

    @DynamicPropertySource
    static void redis(DynamicPropertyRegistry settings) {
        settings.add("foyer.store.type", () -> "redis");
        settings.add("foyer.keys", () -> KEY);
        settings.add("spring.data.redis.url", () -> "redis://" + REDIS.address());
    }

    @Test
    void keepsTheSessionInRedisAlone() throws Exception {
        assertThat(browser.open("/me").statusCode()).isEqualTo(200);

        REDIS.command("FLUSHALL");

        assertThat(browser.fetch("/me").statusCode()).isEqualTo(401);
    }
}
