package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JWSAlgorithm;
import dev.foyer.core.UnsafeSwitch;
import dev.foyer.core.testing.CapturedLog;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.testing.SigningKey;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UnsafeSwitchTest {

    @ParameterizedTest
    @EnumSource
    void warnsAndWeakensOneThingAlone(UnsafeSwitch unsafe) {
        try (TestApp app = Shop.app()
                .with("spring.profiles.active=dev", unsafe.property() + "=true")
                .start()) {
            assertThat(app.startupWarnings())
                    .filteredOn(warning -> warning.contains("foyer.unsafe"))
                    .singleElement()
                    .asString()
                    .startsWith(unsafe.property() + " is on");
            assertThat(weaknessesOf(app)).containsExactly(unsafe);
        }
    }

    private static Set<UnsafeSwitch> weaknessesOf(TestApp app) {
        Set<UnsafeSwitch> seen = leaksOfAFailedLogin(app);

        HttpBrowser browser = app.browser();
        Page approval = browser.next(browser.get("/orders/7"));
        if (admits(app.browser().finish(approval), "400 browser_cookie_missing")) {
            seen.add(UnsafeSwitch.SKIP_BROWSER_TOKEN);
        }

        app.provider().signWith(SigningKey.rsa(JWSAlgorithm.RS256, 1));
        if (admits(app.browser().open("/orders/7"), "502 id_token_key_unknown")) {
            seen.add(UnsafeSwitch.SKIP_ID_TOKEN_SIGNATURE);
        }
        return seen;
    }

    private static Set<UnsafeSwitch> leaksOfAFailedLogin(TestApp app) {
        Set<UnsafeSwitch> seen = EnumSet.noneOf(UnsafeSwitch.class);
        app.provider().tokenEndpoint().replyNext(Reply.json(400, "{\"error\":\"odd\",\"note\":\"till-jammed\"}"));
        try (CapturedLog log = new CapturedLog()) {
            Page page = app.browser().open("/orders/7");
            assertThat(page.refusal()).isEqualTo("502 token_error");
            if (page.html().text().contains("odd")) {
                seen.add(UnsafeSwitch.PRINT_ERRORS);
            }
            if (log.text().contains("\tat dev.foyer")) {
                seen.add(UnsafeSwitch.PRINT_STACK_TRACES);
            }
            if ((log.text() + page.body()).contains("till-jammed")) {
                seen.add(UnsafeSwitch.EXPOSE_ERROR_BODY);
            }
        }
        return seen;
    }

    private static boolean admits(Page page, String usualRefusal) {
        boolean admitted = page.body().equals("orders");
        if (!admitted) {
            assertThat(page.refusal()).isEqualTo(usualRefusal);
        }
        return admitted;
    }
}
