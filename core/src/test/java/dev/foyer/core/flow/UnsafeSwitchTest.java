package dev.foyer.core.flow;

import static dev.foyer.core.testing.Refusals.problemsOf;
import static dev.foyer.core.testing.ScriptedProvider.CLIENT_SECRET;
import static dev.foyer.core.testing.ScriptedProvider.SUBJECT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.nimbusds.jose.JWSAlgorithm;
import dev.foyer.core.LoginScenario;
import dev.foyer.core.UnsafeSwitch;
import dev.foyer.core.testing.CapturedLog;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.testing.SigningKey;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UnsafeSwitchTest extends LoginScenario {
    @Test
    void skippingTheBrowserTokenStillSpendsTheState() {
        app.engine.unsafe(UnsafeSwitch.SKIP_BROWSER_TOKEN);
        Map<String, String> callback = app.approve();

        assertThat(app.finish(callback, null).user().id()).isEqualTo(SUBJECT);
        assertThat(app.callbackError(callback).code()).isEqualTo("state_replayed");
    }

    @Test
    void skippingTheSignatureStillChecksTheClaims() {
        app.engine.unsafe(UnsafeSwitch.SKIP_ID_TOKEN_SIGNATURE);
        provider.signWith(SigningKey.rsa(JWSAlgorithm.RS256, 1));
        assertSignsIn();

        provider.idToken(claims -> claims.audience("someone-else"));

        assertRefused("id_token_audience_mismatch");
    }

    @ParameterizedTest
    @EnumSource(names = "SKIP_ID_TOKEN_SIGNATURE", mode = EnumSource.Mode.EXCLUDE)
    void noOtherSwitchSkipsTheSignature(UnsafeSwitch unsafe) {
        app.engine.unsafe(unsafe);
        provider.signWith(SigningKey.rsa(JWSAlgorithm.RS256, 1));

        assertRefused("id_token_key_unknown");
    }

    @Test
    void exposesAnErrorBodyOnlyWhenAskedAndWithoutTheSecret() {
        app.engine.unsafe(UnsafeSwitch.EXPOSE_ERROR_BODY);
        provider.tokenEndpoint().replyAlways(Reply.status(400).withBody("No such realm for " + CLIENT_SECRET));

        assertThat(app.loginError().description()).contains("No such realm").doesNotContain(CLIENT_SECRET);
        assertThat(newApp().loginError().description()).doesNotContain("No such realm");
    }

    @ParameterizedTest
    @EnumSource
    void eachSwitchWarnsAndFailsTheSafetyCheck(UnsafeSwitch unsafe) {
        try (CapturedLog log = new CapturedLog()) {
            app.engine.unsafe(unsafe);

            assertThat(problemsOf(app.started()::requireSafe)).containsOnlyKeys(unsafe.property());
            assertThat(log.warnings()).anyMatch(line -> line.contains(unsafe.property()));
        }
    }

    @Test
    void theDefaultsPassTheSafetyCheck() {
        assertThatCode(app.started()::requireSafe).doesNotThrowAnyException();
    }
}
