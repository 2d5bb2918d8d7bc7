package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.test.context.TestPropertySource;

@TestPropertySource(properties = "foyer.guard=everything")
class ClosedTest extends RunningShop {

    @Test
    void refusesAStrangerEverywhere() throws Exception {
        for (String path : List.of("/admin", "/till/receipts", "/till/drawer")) {
            assertThat(browser.fetch(path).body()).contains("login_required");
        }
    }

    @Test
    void refusesAPersonWithoutTheRoleAtAService() throws Exception {
        assertThat(browser.open("/till/receipts").body()).isEqualTo("Receipts");

        assertThat(browser.fetch("/till/drawer").body()).contains("role_required");
    }
}
