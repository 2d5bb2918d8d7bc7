package dev.foyer.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import dev.foyer.test.WithOAuthUser;
import dev.foyer.web.RequireLogin;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.MockMvc;

@SpringBootTest(properties = "foyer.guard=everything")
@AutoConfigureMockMvc
@Import({GuardedBeanTest.Safe.class, GuardedBeanTest.Alarm.class})
class GuardedBeanTest {

    static class Safe {
        @RequireLogin(roles = "admin")
        String open() {
            return "inside";
        }
    }

    static class Alarm {
        @RequireLogin(roles = "admin")
        String state() {
            return "armed";
        }
    }

    @Autowired
    Safe safe;

    @MockitoBean
    Alarm alarm;

    @Autowired
    MockMvc mvc;

    @Test
    @WithOAuthUser(roles = "admin")
    void admitsTheTestsPerson() throws Exception {
        assertThat(safe.open()).isEqualTo("inside");
        assertThat(mvc.perform(get("/admin")).andReturn().getResponse().getStatus())
                .isEqualTo(200);
    }

    @Test
    @WithOAuthUser(roles = "clerk")
    void refusesAPersonWithoutTheRole() {
        assertThatThrownBy(safe::open).hasMessageStartingWith("role_required");
    }

    @Test
    void refusesATestWithNobodyAndLeavesAMockAlone() throws Exception {
        assertThatThrownBy(safe::open).hasMessageStartingWith("login_required");
        assertThat(mvc.perform(get("/admin")).andReturn().getResponse().getStatus())
                .isEqualTo(401);
        assertThat(alarm.state()).isNull();
    }
}
