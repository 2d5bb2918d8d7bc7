package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foyer.core.OAuthException;
import dev.foyer.core.testing.CapturedLog;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.core.token.UserMapper;
import dev.foyer.web.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.core.annotation.Order;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.annotation.RequestScope;

/** Mappers and login hooks that are no plain singletons. */
class ScopedHookTest {
    private static final String LOGIN = "/oauth/login/work";

    static class Refusing {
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
    }

    @Order(1)
    static class Marking implements UserMapper {
        @Override
        public OAuthUser map(OAuthUser user, OAuthToken token) {
            return user.toBuilder().role("blocked").build();
        }
    }

    static class Scoped {
        @Bean
        @Order(1)
        @RequestScope
        UserMapper mark() {
            return (user, token) -> user.toBuilder().role("blocked").build();
        }
    }

    static class Prototype {
        @Bean
        @Order(1)
        @Scope("prototype")
        UserMapper mark() {
            return (user, token) -> user.toBuilder().role("blocked").build();
        }
    }

    static class ScopedAsItsClass {
        @Bean
        @RequestScope
        Marking mark() {
            return new Marking();
        }
    }

    static class PrototypeWithItsOrderInside {
        @Bean
        @Scope("prototype")
        UserMapper mark() {
            return new Marking();
        }
    }

    static class ScopedWithItsOrderInside {
        @Bean
        @RequestScope
        UserMapper mark() {
            return new Marking();
        }
    }

    @RestController
    static class Hooks {
        @Bean
        @Order(3)
        AfterLogin third() {
            return (user, path) -> path + "c";
        }

        @Bean
        @Order(2)
        @Scope("prototype")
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
    void admitsNobodyIfAMappersOrderShowsTooLate() {
        try (TestApp app = new TestApp(Refusing.class, ScopedWithItsOrderInside.class).start();
                CapturedLog log = new CapturedLog()) {
            assertThat(app.browser().open(LOGIN).refusal()).isEqualTo("503 user_mapping_failed");
            assertThat(log.text()).contains("Put @Order on its @Bean method");
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Scoped.class, Prototype.class, ScopedAsItsClass.class, PrototypeWithItsOrderInside.class})
    void asksEachMapperInItsOrder(Class<?> first) {
        try (TestApp app = new TestApp(Refusing.class, first).start()) {
            assertThat(app.browser().open(LOGIN).refusal()).isEqualTo("403 user_refused");
        }
    }

    @Test
    void asksEachLoginHookInItsOrder() {
        try (TestApp app = new TestApp(Hooks.class).start()) {
            assertThat(app.browser().open(LOGIN).body()).isEqualTo("abc");
        }
    }

    @Test
    void admitsNobodyOnceAMapperHasTurnedUpThatIsNotAsked() {
        try (TestApp app = new TestApp(HiddenMapper.class).start()) {
            assertThatThrownBy(() -> app.context().getBean("accounts")).hasMessageContaining("would never ask");

            assertThat(app.browser().open(LOGIN).refusal()).isEqualTo("503 user_mapping_failed");
        }
    }
}
