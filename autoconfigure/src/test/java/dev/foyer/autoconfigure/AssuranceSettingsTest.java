package dev.foyer.autoconfigure;

import static dev.foyer.autoconfigure.Startup.onlyClient;
import static dev.foyer.autoconfigure.Startup.problems;
import static dev.foyer.core.testing.Refusals.errorOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import dev.foyer.core.client.internal.Decryption;
import dev.foyer.core.provider.EncryptedReply;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class AssuranceSettingsTest {

    private static final String PREFIX = "foyer.providers.bank.";
    private static final String ISSUER = "issuer=https://id.example.com";

    private static String key;

    @BeforeAll
    static void makeAKey() throws JOSEException {
        key = new ECKeyGenerator(Curve.P_256).generate().toJSONString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            profile=fapi1                                            | profile                   | one of fapi2
            response-mode=fragment                                   | response-mode             | form-post-jwt
            dpop=always                                              | dpop                      | true or false
            request-object=true                                      | private-key               | is missing
            token-auth-style=tls_client_auth                         | ssl-bundle                | is missing
            ssl-bundle=unknown                                       | ssl-bundle                | no such bundle
            decryption-key=file:absent.pem                           | decryption-key            | file
            require-encrypted=id_token                               | decryption-key            | is missing
            resources=api.example.com                                | resources                 | absolute URIs
            resources=https://api.example.com#part                   | resources                 | #fragment
            max-age=-1                                               | max-age                   | from zero
            max-age=5 minutes                                        | max-age                   | 5m
            par-url=http://id.example.com/par                        | par-url                   | HTTPS
            claims-request=email                                     | claims-request            | JSON
            claims-request={"idToken": {"email": null}}              | claims-request            | id_token or userinfo
            claims-request={"userinfo": {"a": {"essential": "yes"}}} | claims-request            | "essential": true
            extra-auth-params.max_age=60                             | extra-auth-params.max_age | Use max-age
            extra-auth-params.claims={}                              | extra-auth-params.claims  | Use claims-request
            """)
    void namesTheSettingAndTheFix(String typed, String setting, String fix) {
        assertOnlyProblem(Startup.provider("bank", ISSUER, typed), setting, fix);
    }

    @Test
    void refusesToRequireAnEncryptedJarmReplyWithoutJarm() {
        assertOnlyProblem(
                Startup.provider("bank", ISSUER, "decryption-key=" + key, "require-encrypted=jarm"),
                "require-encrypted",
                "Set response-mode");
    }

    @Test
    void stillRequiresAnEncryptedIdTokenWhenTheListIsAnUnsetVariable() {
        Decryption decryption = onlyClient(
                        Startup.provider("bank", ISSUER, "decryption-key=" + key, "require-encrypted=${UNSET:}"))
                .internal()
                .decryption();

        assertThat(errorOf(() -> decryption.checkMayBePlain(EncryptedReply.ID_TOKEN))
                        .code())
                .isEqualTo("encryption_missing");
    }

    @Test
    void refusesResourcesBesideAnExtraParameterOfThatName() {
        assertOnlyProblem(
                Startup.provider("bank", ISSUER, "resources=urn:a", "extra-token-params.resource=urn:b"),
                "resources",
                "Remove one");
    }

    @ParameterizedTest
    @ValueSource(strings = {"response-mode=jwt", "acr-values=gold", "max-age=0", "claims-request={\"userinfo\": {}}"})
    void refusesWhatNeedsAnIdTokenOfAProviderWithoutOne(String typed) {
        assertOnlyProblem(
                Startup.provider("bank", "preset=github", "client-secret=secret", typed), nameIn(typed), "Set issuer");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "profile=FAPI2",
                "profile=fapi-2",
                "leeway=60s",
                "allowed-algs=ES256",
                "response-mode=jwt",
                "logout-url=https://id.example.com/bye"
            })
    void startsWithWhatFapi2Allows(String typed) {
        assertThat(onlyClient(fapi2(typed)).provider().internal().assurance().fapi2())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "par=auto",
                "par=never",
                "dpop=false",
                "use-pkce=false",
                "pkce-method=plain",
                "token-auth-style=header",
                "token-auth-style=body",
                "token-auth-style=client-secret-jwt",
                "assertion-audience=endpoint",
                "allowed-algs=PS256,RS256",
                "issuer-match=false",
                "id-token-validation=false",
                "leeway=61s",
                "auth-url=https://id.example.com/authorize",
                "token-url=https://id.example.com/token",
                "jwks-url=https://id.example.com/keys"
            })
    void refusesByNameWhatIsWeakerThanFapi2(String typed) {
        assertThat(problems(fapi2(typed)).get(PREFIX + nameIn(typed))).contains("weaker than the profile fapi2");
    }

    @Test
    void asksForAKeyWhenFapi2HasOnlyASecret() {
        assertOnlyProblem(
                Startup.provider("bank", ISSUER, "profile=fapi2", "client-secret=secret"), "private-key", "is missing");
    }

    @Test
    void asksForAnIssuerWhenFapi2HasNone() {
        assertThat(problems(Startup.provider("bank", "preset=github", "profile=fapi2"))
                        .get(PREFIX + "issuer"))
                .contains("fapi2 needs it");
    }

    @Test
    void takesFapi2OnTopOfAPreset() {
        ApplicationContextRunner app = Startup.provider(
                "bank",
                "preset=keycloak",
                "base-url=https://id.example.com",
                "realm=bank",
                "profile=fapi2",
                "private-key=" + key);

        assertThat(onlyClient(app).provider().internal().assurance().dpop()).isTrue();
    }

    private static ApplicationContextRunner fapi2(String typed) {
        return Startup.provider("bank", ISSUER, "profile=fapi2", "private-key=" + key, typed);
    }

    private static String nameIn(String typed) {
        return typed.substring(0, typed.indexOf('='));
    }

    private static void assertOnlyProblem(ApplicationContextRunner app, String setting, String fix) {
        Map<String, String> problems = problems(app);
        assertThat(problems).containsOnlyKeys(PREFIX + setting);
        assertThat(problems.get(PREFIX + setting)).contains(fix);
    }
}
