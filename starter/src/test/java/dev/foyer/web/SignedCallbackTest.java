package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JWEAlgorithm;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.KeyUse;
import dev.foyer.core.testing.Form;
import dev.foyer.core.testing.Recipient;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.testing.SigningKey;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import java.net.URI;
import java.text.ParseException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Of the providers, {@code work} posts its signed answer, {@code club} sends it to the home page and {@code vault} encrypts it. */
class SignedCallbackTest {
    private static final String SHOP = "https://shop.example.test";

    @RegisterExtension
    static final TestApp app = Shop.app()
            .with(
                    "foyer.public-url=" + SHOP,
                    "foyer.cookie.same-site=strict",
                    "foyer.providers.work.response-mode=form-post-jwt",
                    "foyer.providers.work.par=always",
                    "foyer.providers.work.par-url=${foyer.providers.work.issuer}/push",
                    "foyer.providers.club.issuer=${foyer.providers.work.issuer}",
                    "foyer.providers.club.client-id=${foyer.providers.work.client-id}",
                    "foyer.providers.club.client-secret=${foyer.providers.work.client-secret}",
                    "foyer.providers.club.response-mode=jwt",
                    "foyer.providers.club.redirect-uri=" + SHOP + "/",
                    "foyer.providers.vault.issuer=${foyer.providers.work.issuer}",
                    "foyer.providers.vault.client-id=${foyer.providers.work.client-id}",
                    "foyer.providers.vault.client-secret=${foyer.providers.work.client-secret}",
                    "foyer.providers.vault.response-mode=jwt",
                    "foyer.providers.vault.redirect-uri=" + SHOP + "/vault",
                    "foyer.providers.vault.decryption-key=" + Recipient.EC.setting(),
                    "foyer.providers.vault.require-encrypted=jarm");

    private final HttpBrowser browser = browser();

    @ParameterizedTest
    @ValueSource(strings = {"work", "club"})
    void signsInThroughOneHop(String provider) {
        Page hop = browser.next(approval(provider));
        assertThat(hop.html().select("input").eachAttr("name")).containsExactly("response", "foyer_hop");

        assertThat(browser.finish(hop).body()).isEqualTo("Hello Sam Example");
    }

    @ParameterizedTest
    @ValueSource(strings = {"work", "club"})
    void isStillBoundToTheBrowser(String provider) {
        Page approval = approval(provider);

        assertThat(browser().finish(approval).refusal()).isEqualTo("400 browser_cookie_missing");
        assertThat(browser.finish(approval).body()).isEqualTo("Hello Sam Example");
    }

    @ParameterizedTest
    @ValueSource(strings = {"work", "club"})
    void showsASignedError(String provider) {
        app.provider().deny("access_denied");

        assertThat(browser.finish(approval(provider)).refusal()).endsWith(" access_denied");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/oauth/callback/work", "/"})
    void makesNoHopForAForgedResponse(String path) {
        String forged = SigningKey.none().sign(Map.of("code", "c"));

        assertThat(browser.get(path + "?response=" + forged).location())
                .contains("/oauth/error?error=jarm_signature_invalid&");
    }

    @Test
    void refusesAnUnsignedCallbackAtThePage() {
        assertThat(browser.open("/?code=c&state=s").refusal()).isEqualTo("400 jarm_missing");
    }

    @ParameterizedTest
    @ValueSource(strings = {"yes", "eyes.closed"})
    void leavesThePageItsOwnParameterNamedResponse(String value) {
        browser.finish(approval("club"));

        assertThat(browser.get("/?response=" + value).body()).isEqualTo("Hello Sam Example");
    }

    @Test
    void opensAResponseThatIsEncryptedForThePublishedKey() throws ParseException {
        String signed = Form.queryOf(URI.create(approval("vault").location())).get("response");
        String keys = browser.get("/oauth/jwks").body();

        assertThat(JWKSet.parse(keys).getKeys()).singleElement().satisfies(key -> {
            assertThat(key.getRequiredParams()).isEqualTo(Recipient.EC.key().getRequiredParams());
            assertThat(key.getKeyUse()).isEqualTo(KeyUse.ENCRYPTION);
            assertThat(key.getAlgorithm()).isEqualTo(JWEAlgorithm.ECDH_ES);
            assertThat(key.isPrivate()).isFalse();
        });
        assertThat(browser.open("/vault?response=" + Recipient.EC.encrypt(signed))
                        .body())
                .isEqualTo("Hello Sam Example");
    }

    @Test
    void sendsNobodyToTheProviderAfterAFailedPush() {
        app.provider().pushEndpoint().replyNext(Reply.error(400, "invalid_request"));

        assertThat(browser.open("/oauth/login/work").refusal()).isEqualTo("502 par_refused");
    }

    private Page approval(String provider) {
        return browser.next(browser.get("/oauth/login/" + provider));
    }

    private static HttpBrowser browser() {
        return app.browser().behindProxy(SHOP, "");
    }
}
