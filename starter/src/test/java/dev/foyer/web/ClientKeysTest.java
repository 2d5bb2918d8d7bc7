package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.SignedJWT;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import java.text.ParseException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ClientKeysTest {
    private static final TestApp app = Shop.app();

    @BeforeAll
    static void start() throws JOSEException {
        JWK rsa = new RSAKeyGenerator(2048).keyID("rsa").generate();
        signsAssertions("work", rsa);
        signsAssertions("twin", rsa);
        signsAssertions("club", new ECKeyGenerator(Curve.P_256).keyID("ec").generate());
        app.with(
                        "foyer.providers.hmac.issuer=" + app.provider().issuer(),
                        "foyer.providers.hmac.client-id=shop",
                        "foyer.providers.hmac.client-secret=${foyer.providers.work.client-secret}",
                        "foyer.providers.hmac.token-auth-style=client-secret-jwt")
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void showsAnyoneEachKeyOnceAndOnlyItsPublicHalf() throws ParseException {
        Page page = app.browser().send("GET", "/oauth/jwks");

        assertThat(page.header("Content-Type")).startsWith("application/json");
        assertThat(JWKSet.parse(page.body()).getKeys())
                .extracting(JWK::getKeyID)
                .containsExactlyInAnyOrder("rsa", "ec");
        assertThat(page.body()).doesNotContainPattern("\"(d|p|q|dp|dq|qi|oth|k)\"");
    }

    @Test
    void thePublishedKeyVerifiesTheAppsAssertion() throws ParseException, JOSEException {
        app.browser().open("/oauth/login/work");
        SignedJWT assertion = SignedJWT.parse(
                app.provider().tokenEndpoint().lastRequest().form().get("client_assertion"));

        JWK key = JWKSet.parse(app.browser().get("/oauth/jwks").body())
                .getKeyByKeyId(assertion.getHeader().getKeyID());

        assertThat(assertion.verify(new RSASSAVerifier(key.toRSAKey()))).isTrue();
    }

    private static void signsAssertions(String id, JWK key) {
        String prefix = "foyer.providers." + id + ".";
        app.with(
                prefix + "issuer=" + app.provider().issuer(),
                prefix + "client-id=shop",
                prefix + "token-auth-style=private-key-jwt",
                prefix + "private-key=" + key.toJSONString());
    }
}
