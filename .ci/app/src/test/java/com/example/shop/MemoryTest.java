package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.testing.ScriptedProvider;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MemoryTest extends SessionLife {

    @Test
    void isGuardedThoughItsMapperNeedsTheHandlerMapping() throws Exception {
        assertThat(browser.fetch("/admin").body()).contains("login_required");
        assertThat(browser.fetch("/missing.txt").body()).contains("login_required");

        PROVIDER.signsIn("blocked", Map.of());

        assertThat(browser.open("/me").body()).contains("user_refused");
    }

    @Test
    void takesAnOptionalPersonFromTheSessionAlone() throws Exception {
        String forged = "?builder.provider=work&builder.id=bob";
        assertThat(browser.fetch("/greeting" + forged).body()).isEqualTo("Hello stranger");
        assertThat(browser.fetch("/farewell" + forged).body()).isEqualTo("Goodbye stranger");

        browser.open("/me");

        assertThat(browser.fetch("/greeting" + forged).body()).isEqualTo("Hello " + ScriptedProvider.SUBJECT);
    }
}
