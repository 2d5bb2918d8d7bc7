package dev.foyer.kit;

import static dev.foyer.test.MockOAuthUser.oauthUser;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.provider.OAuthProvider;
import dev.foyer.core.session.UserSessions;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.test.EmbeddedProvider;
import dev.foyer.test.WithEmbeddedProvider;
import dev.foyer.test.WithOAuthUser;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.MockMvc;

/** Which providers a test gets. */
class ProviderChoiceTest {
    private static final String NO_SETTINGS = "spring.config.name=none";

    @Nested
    @SpringBootTest(properties = NO_SETTINGS)
    class WithNoneConfigured {
        @Test
        @WithOAuthUser
        void anAnnotatedMethodBringsOneCalledTest(@Autowired UserSessions sessions) {
            assertThat(sessions.list(OAuthUser.builder("test", "user").build())).hasSize(1);
        }
    }

    @Nested
    @WebMvcTest(properties = NO_SETTINGS)
    @Import(ClientInCode.class)
    class WithAClientBean {
        @Test
        void theEmbeddedProviderStandsInForItAndKeepsItsRules(
                @Autowired MockMvc mvc, @Autowired EmbeddedProvider provider) throws Exception {
            MockHttpServletResponse start =
                    mvc.perform(get("/oauth/login/coded")).andReturn().getResponse();
            MockHttpServletResponse end = mvc.perform(
                            get(provider.authorize(start.getRedirectedUrl())).cookie(start.getCookies()))
                    .andReturn()
                    .getResponse();

            assertThat(end.getRedirectedUrl()).contains("role_not_allowed");
        }
    }

    @Nested
    @WebMvcTest(properties = NO_SETTINGS)
    @Import(ClientInCode.class)
    @WithEmbeddedProvider(enabled = false)
    class WhenSwitchedOff {
        @Autowired
        MockMvc mvc;

        @Test
        void theAppsOwnStays() throws Exception {
            assertThat(mvc.perform(get("/oauth/login/coded"))
                            .andReturn()
                            .getResponse()
                            .getRedirectedUrl())
                    .startsWith("https://localhost:1/authorize?");
        }

        @Test
        void nobodyCanBeMadeUp() {
            assertThatThrownBy(() -> mvc.perform(get("/me").with(oauthUser())))
                    .hasMessageContaining("@WithEmbeddedProvider");
        }
    }

    static class ClientInCode {
        @Bean
        OAuthClient client() {
            OAuthProvider provider = OAuthProvider.builder("coded")
                    .endpoints(urls -> urls.authUrl("https://localhost:1/authorize")
                            .tokenUrl("https://localhost:1/token")
                            .userinfoUrl("https://localhost:1/user"))
                    .allow(allow -> allow.roles(List.of("staff")))
                    .build();
            return OAuthClient.builder(provider).clientId("shop").build();
        }
    }
}
