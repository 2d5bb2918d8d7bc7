package dev.foyer.kit;

import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;

import dev.foyer.test.WithOAuthUser;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;

@WebMvcTest
class WebSliceTest extends MockMvcSignIn {
    @Nested
    @WithOAuthUser(name = "Sam")
    class OnAClass {
        @Test
        void coversEachTest() throws Exception {
            mvc.perform(get("/me")).andExpect(jsonPath("$.name").value("Sam"));
        }

        @Test
        @WithOAuthUser(name = "Kim")
        void givesWayToTheMethods() throws Exception {
            mvc.perform(get("/me")).andExpect(jsonPath("$.name").value("Kim"));
        }
    }
}
