package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foyer.core.OAuthException;
import dev.foyer.core.token.UserMapper;
import dev.foyer.web.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.annotation.Order;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.annotation.RequestScope;

/** Mappers and login hooks that are no plain singletons. */
class ScopedHookTest {
    private static final String LOGIN = "/oauth/login/work";

    static class Mappers {
        @Bean
        @Order(2)
        UserMapper refuse() {
            return (user, token) -> {
                if (user.roles().contains("blocked")) {
                    throw OAuthException.userRefused("blocked");
                }
                return user;
            };
        }

        @Bean
        @Order(1)
        @RequestScope
        UserMapper mark() {
            return (user, token) -> user.toBuilder().role("blocked").build();
        }
    }

    @RestController
    static class Hooks {
        @Bean
        @Order(2)
        AfterLogin second() {
            return (user, path) -> path + "b";
        }

        @Bean
        @Order(1)
        @RequestScope
        AfterLogin first() {
            return (user, path) -> path + "a";
        }

        @GetMapping("/{trail}")
        String trail(@PathVariable String trail) {
            return trail;
        }
    }

    @RestController
    static class HiddenMapper {
        @Bean
        @Lazy
        Object accounts() {
            return (UserMapper) (user, token) -> user;
        }

        @GetMapping("/")
        String home() {
            return "home";
        }
    }

    @Test
    void asksAScopedMapperInItsOrder() {
        try (TestApp app = new TestApp(Mappers.class).start()) {
            assertThat(app.browser().open(LOGIN).refusal()).isEqualTo("403 user_refused");
        }
    }

    @Test
    void asksAScopedLoginHookInItsOrder() {
        try (TestApp app = new TestApp(Hooks.class).start()) {
            assertThat(app.browser().open(LOGIN).body()).isEqualTo("ab");
        }
    }

    @Test
    void admitsNobodyOnceAMapperHasTurnedUpThatIsNotAsked() {
        try (TestApp app = new TestApp(HiddenMapper.class).start()) {
            assertThatThrownBy(() -> app.context().getBean("accounts")).hasMessageContaining("would never ask");

            assertThat(app.browser().open(LOGIN).refusal()).endsWith(" user_mapping_failed");
        }
    }
}
