package dev.foyer.benchmarks.app;

import java.util.Objects;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Answers at once, or after one read from Redis. */
@SpringBootApplication
class Shop {

    record Person(String id, String name) {}

    public static void main(String[] args) {
        SpringApplication.run(Shop.class, args);
    }

    @RestController
    @ConditionalOnProperty(name = "store", havingValue = "memory")
    static class NoRead {

        @GetMapping("/me")
        Person me() {
            return new Person("00000000-0000-0000-0000-000000000000", "Person 0");
        }
    }

    @RestController
    @ConditionalOnProperty(name = "store", havingValue = "redis")
    static class OneRead {

        private final StringRedisTemplate redis;

        OneRead(StringRedisTemplate redis) {
            this.redis = redis;
        }

        @GetMapping("/me")
        Person me(@CookieValue String id) {
            return new Person(id, Objects.requireNonNull(redis.opsForValue().get(id)));
        }
    }
}
