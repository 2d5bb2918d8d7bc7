package com.example.shop.kit;

import static dev.foyer.test.MockOAuthUser.oauthUser;
import static org.assertj.core.api.Assertions.assertThat;

import com.example.shop.Browser;
import dev.foyer.test.EmbeddedProvider;
import dev.foyer.test.WithEmbeddedProvider;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
@WithEmbeddedProvider
class EmbeddedProviderTest {

    @Test
    void signsInTheChosenPerson(@Autowired EmbeddedProvider provider, @LocalServerPort int port) throws Exception {
        provider.signInAs(oauthUser().name("Kim"));

        assertThat(new Browser(port).open("/me").body()).isEqualTo("Kim");
    }

    @Test
    void runsOnJUnit5() {
        assertThat(Test.class.getPackage().getImplementationVersion()).startsWith("5.");
    }
}
