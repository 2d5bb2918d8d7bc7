package dev.foyer.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import dev.foyer.test.WithOAuthUser;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.web.servlet.MockMvc;

@WebMvcTest(
        properties = {
            "foyer.providers.work.allow.roles=staff",
            "foyer.providers.work.allow.tenants=acme",
            "foyer.providers.work.trust-roles=false"
        })
class MadeUpPersonTest {
    @Test
    @WithOAuthUser(provider = "work", email = "kim@elsewhere.test", roles = "admin")
    void meetsNoAllowRuleAndKeepsTheGivenRoles(@Autowired MockMvc mvc) throws Exception {
        assertThat(mvc.perform(get("/me")).andReturn().getResponse().getContentAsString())
                .contains("\"email\":\"kim@elsewhere.test\"", "\"roles\":[\"admin\"]");
    }
}
