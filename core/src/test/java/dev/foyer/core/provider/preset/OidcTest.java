package dev.foyer.core.provider.preset;

import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OidcTest extends PresetScenario {
    private static final String BASE = "https://id.example.test/sso";
    private static final String DISCOVERY = BASE + "/.well-known/openid-configuration";
    private static final String TOKENS = """
            {"access_token":"a1","token_type":"Bearer","refresh_token":"r1","id_token":"ID_TOKEN"}""";

    @BeforeEach
    void answerUnderTheBaseUrl() {
        use("oidc", Map.of("base-url", BASE));
        serve(DISCOVERY, """
                {"issuer":"%1$s","jwks_uri":"%1$s/keys"}""".formatted(BASE));
        serveKeys(BASE + "/keys");
        serveTokens(BASE + "/token", TOKENS);
        idTokenSays("""
                {"iss":"%s","sub":"s1","roles":["editor"]}""".formatted(BASE));
        serve(BASE + "/userinfo", """
                {"sub":"s1","name":"Sam Example"}""");
    }

    @Test
    void signsInAtTheUsualPathsAndDiscoversTheKeys() {
        assertUser(login(), person("s1", "Sam Example").role("editor"));
        assertSentTo(BASE + "/authorize", "openid profile email");
        assertCalls(
                "GET " + DISCOVERY, "POST " + BASE + "/token", "GET " + BASE + "/keys", "GET " + BASE + "/userinfo");
    }

    @Test
    void needsNoDiscoveryOnceTheKeysAreNamed() {
        site.settings.endpoints(endpoints -> endpoints.jwksUrl(BASE + "/keys"));

        site.flow().introspect(login());

        assertCalls(
                "POST " + BASE + "/token",
                "GET " + BASE + "/keys",
                "GET " + BASE + "/userinfo",
                "POST " + BASE + "/introspect");
    }

    @Test
    void takesOtherPathsWithOrWithoutASlash() {
        use(
                "oidc",
                Map.of(
                        "base-url",
                        BASE + "/",
                        "auth-path",
                        "v1/auth",
                        "token-path",
                        "/v1/token",
                        "userinfo-path",
                        "me",
                        "introspection-path",
                        "/check"));
        serveTokens(BASE + "/v1/token", TOKENS);
        serve(BASE + "/me", "{\"sub\":\"s1\"}");

        site.flow().introspect(login());

        assertSentTo(BASE + "/v1/auth", "openid profile email");
        assertCalls(
                "GET " + DISCOVERY,
                "POST " + BASE + "/v1/token",
                "GET " + BASE + "/keys",
                "GET " + BASE + "/me",
                "POST " + BASE + "/check");
    }
}
