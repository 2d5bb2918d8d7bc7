package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

class InheritedRequirementTest {
    @RegisterExtension
    static final TestApp app = Shop.app(BranchLedger.class, BranchVault.class);

    @RequireLogin(roles = "parent")
    abstract static class Ledger {}

    @RestController
    @RequireLogin(roles = "child")
    static class BranchLedger extends Ledger {
        @GetMapping("/ledger")
        String read() {
            return "inside";
        }
    }

    abstract static class Vault {
        @RequireLogin(roles = "parent")
        abstract String open();
    }

    @RestController
    static class BranchVault extends Vault {
        @Override
        @RequireLogin(roles = "child")
        @GetMapping("/vault")
        String open() {
            return "inside";
        }
    }

    @ParameterizedTest
    @CsvSource({"/ledger, child", "/ledger, parent", "/vault, child", "/vault, parent"})
    void refusesAPersonWithOnlyOneOfTheRoles(String path, String role) {
        assertThat(openWithRoles(path, role).refusal()).isEqualTo("403 role_required");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/ledger", "/vault"})
    void admitsAPersonWithBothRoles(String path) {
        assertThat(openWithRoles(path, "parent", "child").body()).isEqualTo("inside");
    }

    private static Page openWithRoles(String path, String... roles) {
        app.provider().signsIn("kim", Map.of("roles", List.of(roles)));
        return app.browser().open(path);
    }
}
