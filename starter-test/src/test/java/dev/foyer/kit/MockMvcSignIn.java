package dev.foyer.kit;

import static dev.foyer.test.MockOAuthUser.oauthUser;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.foyer.core.session.UserSessions;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.test.EmbeddedProvider;
import dev.foyer.test.MockOAuthUser;
import dev.foyer.test.WithOAuthUser;
import java.time.Instant;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.ResultActions;

/** What holds in every kind of test that has a MockMvc. */
abstract class MockMvcSignIn {
    @Autowired
    MockMvc mvc;

    @Test
    void refusesASignedOutRequest() throws Exception {
        mvc.perform(get("/me"))
                .andExpect(status().isUnauthorized())
                .andExpect(jsonPath("$.code").value("login_required"));
    }

    @Test
    @WithOAuthUser
    void signsInAPlainUserAtTheFirstProviderWithTheAppsScopes() throws Exception {
        mvc.perform(get("/me"))
                .andExpectAll(
                        jsonPath("$.provider").value("work"),
                        jsonPath("$.id").value("user"),
                        jsonPath("$.email").isEmpty());
        mvc.perform(get("/orders")).andExpect(content().string("orders"));
    }

    @Test
    @WithOAuthUser(provider = "partner-sso", id = "7", name = "Sam", email = "sam@example.org", roles = "admin")
    void signsInThePersonAsDescribed() throws Exception {
        mvc.perform(get("/me")).andExpect(content().json("""
                {"provider": "partner-sso", "id": "7", "name": "Sam", "email": "sam@example.org",
                 "emailVerified": true, "roles": ["admin"]}"""));
        mvc.perform(get("/admin")).andExpect(content().string("admin"));
    }

    @Test
    @WithOAuthUser(roles = "clerk")
    void refusesAPersonWithoutTheRole() throws Exception {
        mvc.perform(get("/admin"))
                .andExpect(status().isForbidden())
                .andExpect(jsonPath("$.code").value("role_required"));
    }

    @Test
    @WithOAuthUser(name = "Sam", roles = "clerk")
    void showsThePersonToSpringSecurity() throws Exception {
        mvc.perform(get("/till")).andExpect(content().string("Sam"));
        mvc.perform(get("/till").with(oauthUser()))
                .andExpect(status().isForbidden())
                .andExpect(jsonPath("$.code").value("permission_denied"));
    }

    @Test
    @WithOAuthUser(scopes = "openid")
    void refusesAPersonWithoutTheScope() throws Exception {
        mvc.perform(get("/orders"))
                .andExpect(status().isForbidden())
                .andExpect(jsonPath("$.code").value("scope_required"));
    }

    @Test
    @WithOAuthUser(claims = """
            {"acr": "gold", "auth_time": 1700000000, "address": {"country": "NO"}}""")
    void putsFurtherClaimsInTheUserAndTheIdToken() throws Exception {
        mvc.perform(get("/claims")).andExpect(jsonPath("$.address.country").value("NO"));
        mvc.perform(get("/me")).andExpect(jsonPath("$.claims").doesNotExist());
        assertThat(idClaims(mvc.perform(get("/id-token"))).getClaims())
                .containsEntry("acr", "gold")
                .containsEntry("auth_time", 1_700_000_000L);
    }

    @Test
    void takesAnInstantAsATimeClaim() throws Exception {
        MockOAuthUser person = oauthUser().claim("auth_time", Instant.ofEpochSecond(1000));

        assertThat(idClaims(mvc.perform(get("/id-token").with(person))).getClaim("auth_time"))
                .isEqualTo(1000L);
    }

    @Test
    @WithOAuthUser(name = "Sam")
    void letsThePostProcessorWinForItsOneRequest() throws Exception {
        mvc.perform(get("/me").with(oauthUser().name("Kim")))
                .andExpect(jsonPath("$.name").value("Kim"));
        mvc.perform(get("/me")).andExpect(jsonPath("$.name").value("Sam"));
    }

    @Test
    @WithOAuthUser
    void signsInOverHttpsToo() throws Exception {
        mvc.perform(get("/orders").secure(true)).andExpect(content().string("orders"));
    }

    @Test
    @WithOAuthUser(email = "sam@example.com")
    void refreshesAndIntrospectsAtTheEmbeddedProvider() throws Exception {
        mvc.perform(post("/refresh")).andExpect(content().string("new and YES"));
    }

    @Test
    @WithOAuthUser
    void staysSignedOutAfterALogout() throws Exception {
        mvc.perform(post("/oauth/logout")).andExpect(status().isSeeOther());

        mvc.perform(get("/me")).andExpect(status().isUnauthorized());
    }

    @RepeatedTest(2)
    @WithOAuthUser(id = "returning")
    void leavesNoSessionToTheNextTest(@Autowired UserSessions sessions) {
        assertThat(sessions.list(OAuthUser.builder("work", "returning").build()))
                .hasSize(1);
    }

    @Test
    @WithOAuthUser(provider = "partner-sso", claims = "{\"acr\": \"gold\"}")
    void opensAStepUpHandlerOnlyAtItsLevelAndAge() throws Exception {
        MockOAuthUser longAgo = oauthUser().claim("acr", "gold").claim("auth_time", Instant.EPOCH.plusSeconds(1));

        mvc.perform(get("/vault")).andExpect(content().string("vault"));
        mvc.perform(get("/vault").with(oauthUser()))
                .andExpect(jsonPath("$.code").value("step_up_required"));
        mvc.perform(get("/vault").with(longAgo)).andExpect(jsonPath("$.code").value("step_up_required"));
    }

    @Test
    void namesTheProvidersWhenAskedForAnUnknownOne() {
        assertThatThrownBy(() -> mvc.perform(get("/me").with(oauthUser().provider("typo"))))
                .hasMessageContaining("[work, partner-sso]");
    }

    @Test
    void runsAWholeLogin(@Autowired EmbeddedProvider provider) throws Exception {
        provider.signInAs(oauthUser().email("kim@example.com").roles("admin"));

        MockHttpServletResponse start =
                mvc.perform(get("/oauth/login/work")).andReturn().getResponse();
        MockHttpServletResponse end = mvc.perform(
                        get(provider.authorize(start.getRedirectedUrl())).cookie(start.getCookies()))
                .andReturn()
                .getResponse();

        mvc.perform(get("/admin").cookie(end.getCookies())).andExpect(content().string("admin"));
    }

    private static JWTClaimsSet idClaims(ResultActions answer) throws Exception {
        return SignedJWT.parse(answer.andReturn().getResponse().getContentAsString())
                .getJWTClaimsSet();
    }
}
