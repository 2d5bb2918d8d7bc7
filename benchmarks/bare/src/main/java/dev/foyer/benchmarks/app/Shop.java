package dev.foyer.benchmarks.app;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Profile;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Answers at once, or after one read from a map, Redis or a table. */
@SpringBootApplication
class Shop {

    record Person(String id, String name) {}

    public static void main(String[] args) {
        SpringApplication.run(Shop.class, args);
    }

    @RestController
    @ConditionalOnProperty(name = "store", havingValue = "memory")
    @Profile("!map-lookup")
    static class NoRead {

        @GetMapping("/me")
        Person me() {
            return new Person("00000000-0000-0000-0000-000000000000", "Person 0");
        }
    }

    /** Reads the cookie, finds the person and keeps the answer out of caches. It checks nothing, but can be made to take longer. */
    @RestController
    @Profile("map-lookup")
    static class MapLookup {

        private final Map<String, Person> people = new ConcurrentHashMap<>();
        private final long busyNanos;

        MapLookup(@Value("${busy-nanos:0}") long busyNanos) {
            this.busyNanos = busyNanos;
        }

        @GetMapping("/me")
        Person me(HttpServletRequest request, HttpServletResponse response) {
            if (busyNanos > 0) {
                long end = System.nanoTime() + busyNanos;
                while (System.nanoTime() - end < 0) {
                    // Takes time, and touches no memory.
                }
            }
            response.setHeader("Cache-Control", "no-store");
            return people.computeIfAbsent(
                    request.getCookies()[0].getValue(),
                    id -> new Person(UUID.randomUUID().toString(), "Person " + people.size()));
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

    @RestController
    @ConditionalOnProperty(name = "store", havingValue = "jdbc")
    static class OneSelect {
        private final JdbcTemplate jdbc;

        OneSelect(JdbcTemplate jdbc) {
            this.jdbc = jdbc;
        }

        @GetMapping("/me")
        Person me(@CookieValue String id) {
            return new Person(
                    id,
                    Objects.requireNonNull(
                            jdbc.queryForObject("SELECT name FROM person WHERE id = ?", String.class, id)));
        }
    }
}
