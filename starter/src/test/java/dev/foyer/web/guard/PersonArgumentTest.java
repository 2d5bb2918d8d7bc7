package dev.foyer.web.guard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.token.OAuthUser;
import dev.foyer.web.OAuthSession;
import dev.foyer.web.testing.TestApp;
import java.security.Principal;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurationSupport;

/** A person comes from the session and from nowhere else. */
class PersonArgumentTest {

    private static final String FORGED =
            "builder.provider=work&builder.id=bob&user.builder.provider=work&user.builder.id=bob";

    @RegisterExtension
    static final TestApp app = new TestApp(Lobby.class).with("foyer.public-paths=/**");

    record Form(OAuthUser user) {}

    @RestController
    static class Lobby {
        @GetMapping("/optional")
        String optional(Optional<OAuthUser> user) {
            return user.map(OAuthUser::id).orElse("nobody");
        }

        @GetMapping("/nullable")
        String nullable(@Nullable OAuthUser user) {
            return user == null ? "nobody" : user.id();
        }

        @GetMapping("/jakarta")
        String jakarta(@jakarta.annotation.Nullable OAuthUser user) {
            return nullable(user);
        }

        @GetMapping("/session")
        String session(Optional<OAuthSession> session) {
            return session.orElseThrow().isAuthenticated()
                    ? session.orElseThrow().user().id()
                    : "nobody";
        }

        @RequestMapping("/model")
        String model(@ModelAttribute OAuthUser user) {
            return user.id();
        }

        @RequestMapping("/form")
        String form(Form form) {
            return nullable(form.user());
        }

        @RequestMapping("/body")
        String body(@RequestBody OAuthUser user) {
            return user.id();
        }

        @GetMapping("/principal")
        Principal principal(Principal principal) {
            return principal;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/optional", "/nullable", "/jakarta", "/session"})
    void isEmptyForAStrangerAndThePersonOtherwiseWhateverTheQuery(String path) {
        assertThat(app.browser().get(path).body()).isEqualTo("nobody");
        assertThat(app.browser().get(path + "?" + FORGED).body()).isEqualTo("nobody");
        assertThat(Person.CLERK.at(app).get(path + "?" + FORGED).body()).isEqualTo("clerk");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/model", "/form", "/body"})
    void isNeverBuiltFromARequest(String path) {
        String json = "{\"provider\":\"work\",\"id\":\"bob\",\"builder\":{\"provider\":\"work\",\"id\":\"bob\"}}";

        assertThat(app.browser().sendJson(path + "?" + FORGED, json).status()).isGreaterThanOrEqualTo(400);
    }

    @Test
    void showsOnlyTheNameOfAPrincipalAsJson() {
        assertThat(Person.CLERK.at(app).send("GET", "/principal").json()).isEqualTo(Map.of("name", "clerk"));
    }

    @Configuration(proxyBeanMethods = false)
    static class ByHand extends WebMvcConfigurationSupport {}

    @Test
    void isFilledInAnAppThatSetsUpSpringMvcByHand() {
        try (TestApp byHand = new TestApp(Lobby.class, ByHand.class)
                .with("foyer.public-paths=/optional")
                .start()) {
            assertThat(byHand.browser().get("/optional?" + FORGED).body()).isEqualTo("nobody");
            assertThat(Person.CLERK.at(byHand).get("/optional").body()).isEqualTo("clerk");
            assertThat(byHand.browser().send("GET", "/nullable").refusal()).isEqualTo("401 login_required");
        }
    }
}
