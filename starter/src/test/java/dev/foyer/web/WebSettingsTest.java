package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import dev.foyer.web.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebSettingsTest {
    @ParameterizedTest
    @CsvSource({
        "same-site=none, cookie_needs_https",
        "path=/orders, cookie_path_mismatch",
        "path=/oauth, cookie_path_mismatch"
    })
    void refusesALoginWhoseCookieWouldNotComeBack(String setting, String code) {
        try (TestApp app = Shop.app().with("foyer.cookie." + setting).start()) {
            assertThat(app.browser().open("/orders/7").refusal()).isEqualTo("502 " + code);
            assertThat(app.provider().authorizationEndpoint().requests()).isEmpty();
        }
    }

    @Test
    void reportsBadWebSettingsTogetherWithTheOthers() {
        try (TestApp app =
                new TestApp().with("foyer.cookie.name=a b", "foyer.csrf.trusted-origins=*", "foyer.state.entropy=1")) {
            assertThatException()
                    .isThrownBy(app::start)
                    .havingRootCause()
                    .withMessageContainingAll("foyer.cookie.name", "foyer.csrf.trusted-origins", "foyer.state.entropy");
        }
    }
}
