package dev.foyer.sample;

import static dev.foyer.test.MockOAuthUser.oauthUser;
import static org.hamcrest.Matchers.containsString;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.foyer.test.EmbeddedProvider;
import dev.foyer.test.WithOAuthUser;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Import;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.context.ActiveProfiles;
import org.springframework.test.web.servlet.MockMvc;

/** The pages, tested as a user would: with the GitHub profile, but no GitHub and none of its secrets. */
@WebMvcTest(PageController.class)
@Import(AuditTrail.class)
@ActiveProfiles("github")
class PageControllerTest {
    @Autowired
    MockMvc mvc;

    @Test
    @WithOAuthUser(name = "Sam")
    void greetsThePersonByName() throws Exception {
        mvc.perform(get("/")).andExpect(content().string(containsString("Sam")));
    }

    @Test
    void asksAStrangerToSignIn() throws Exception {
        mvc.perform(get("/activity"))
                .andExpect(status().isUnauthorized())
                .andExpect(jsonPath("$.code").value("login_required"));
    }

    @Test
    void opensTheAdminPageOnlyForAnAdmin() throws Exception {
        mvc.perform(get("/admin").with(oauthUser().roles("admin"))).andExpect(status().isOk());
        mvc.perform(get("/admin").with(oauthUser()))
                .andExpect(status().isForbidden())
                .andExpect(jsonPath("$.code").value("role_required"));
    }

    @Test
    void listsALoginOnTheAdminPage(@Autowired EmbeddedProvider provider) throws Exception {
        provider.signInAs(oauthUser().name("Kim Keller"));
        MockHttpServletResponse start =
                mvc.perform(get("/oauth/login/github")).andReturn().getResponse();
        mvc.perform(get(provider.authorize(start.getRedirectedUrl())).cookie(start.getCookies()));

        mvc.perform(get("/admin").with(oauthUser().roles("admin")))
                .andExpect(content().string(containsString("Kim Keller")));
    }
}
