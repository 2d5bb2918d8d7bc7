package dev.foyer.autoconfigure;

import static dev.foyer.autoconfigure.Startup.problems;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.flow.OAuthEngine;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.diagnostics.FailureAnalyzer;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.support.SpringFactoriesLoader;

class BadSettingsTest {

    private static final String SECRET = "do-not-print-me";

    private final ApplicationContextRunner bare = Startup.app();
    private final ApplicationContextRunner app = bare.withPropertyValues(
            "foyer.providers.work.issuer=https://id.example.com",
            "foyer.providers.work.client-id=shop",
            "foyer.providers.work.client-secret=" + SECRET);

    @Test
    void saysWhatToAddWhenThereIsNoProvider() {
        assertThat(problems(bare).get("foyer.providers")).contains("issuer:", "client-id:", "foyer.enabled");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            keys=short                                      | keys[0]                                   | openssl rand
            state.entropy=21                                | state.entropy                             | 22 to 128
            state.entropy=many                              | state.entropy                             | whole number
            state.ttl=soon                                  | state.ttl                                 | 30s
            session.idle-timeout=0                          | session.idle-timeout                      | longer than zero
            session.reauth-after=0                          | session.reauth-after                      | longer than zero
            session.indefinite=always                       | session.indefinite                        | true or false
            refresh.lead=-1                                 | refresh.lead                              | longer than zero
            refresh.check-interval=0                        | refresh.check-interval                    | longer than zero
            store.type=disk                                 | store.type                                | memory, redis
            store.type=redis                                | keys                                      | openssl rand
            store.timeout=0                                 | store.timeout                             | longer than zero
            providers.work.logout-url=http://id.example.com | providers.work.logout-url                 | HTTPS
            store.memory.sessions=64                        | store.memory.sessions                     | 64MB
            http.retry.attempts=0                           | http.retry.attempts                       | from 1
            auto-redirect=maybe                             | auto-redirect                             | true or false
            cookie.same-site=loose                          | cookie.same-site                          | lax, strict, none
            cookie=big                                      | cookie                                    | group of settings
            public-path=/                                   | public-path                               | foyer.public-paths?
            hosts.allowed=other.example                     | providers.work.issuer                     | host policy
            providers.work.issuer=http://id.example.com     | providers.work.issuer                     | HTTPS
            providers.work.issuer=id.example.com            | providers.work.issuer                     | full URL
            providers.work.client-id=                       | providers.work.client-id                  | missing
            providers.work.client-secret=${NOT_THERE}       | providers.work.client-secret              | NOT_THERE
            providers.work.alow.roles=admin                 | providers.work.alow.roles                 | foyer.providers.work.allow?
            providers.work.allow=admin                      | providers.work.allow                      | group of settings
            providers.work.allow[0]=a@example.com           | providers.work.allow[0]                   | not a setting
            providers.work.jwks.pins=                       | providers.work.jwks.pins                  | thumbprints
            providers.work.issuer=                          | providers.work.issuer                     | full URL
            hosts.allowed=                                  | hosts.allowed                             | empty
            providers.work.allow.emails=                    | providers.work.allow.emails               | empty
            providers.work.preset=keyclock                  | providers.work.preset                     | keycloak
            providers.okta.client-id=shop                   | providers.okta.domain                     | missing
            providers.work.realm=staff                      | providers.work.realm                      | needs a preset
            providers.work.allowed-algs=none                | providers.work.allowed-algs               | RS256
            providers.work.extra-auth-params.state=x        | providers.work.extra-auth-params.state    | protocol
            providers.work.redirect-uri=http://shop.example | providers.work.redirect-uri               | HTTPS
            """)
    void namesThePropertyAndTheFix(String setting, String property, String fix) {
        Map<String, String> problems = problems(app.withPropertyValues("foyer." + setting));
        assertThat(problems).containsKey("foyer." + property);
        assertThat(problems.get("foyer." + property)).contains(fix);
        assertThat(problems.toString()).doesNotContain(SECRET);
    }

    @Test
    void refusesAVariableThatBootWouldNotBind() {
        Map<String, Object> variables = Map.of(
                "FOYER_PROVIDERS_WORK_ALLOWEMAILS", "a@example.com",
                "FOYER_PROVIDERS_WORK_ALLOW_EMAIL_DOMAINS", "example.com",
                "FOYER_PROVIDERS_WORK_DISPLAYNAME", "Work",
                "FOYER_SERVICE_HOST", "elsewhere");
        assertThat(problems(app.withInitializer(context -> context.getEnvironment()
                        .getPropertySources()
                        .addFirst(new SystemEnvironmentPropertySource("test-systemEnvironment", variables)))))
                .containsOnlyKeys("foyer.providers.work.allowemails");
    }

    @Test
    void refusesAnEmptyListOfLevels() {
        assertThat(problems(app.withPropertyValues("foyer.providers.work.acr-values=")))
                .containsOnlyKeys("foyer.providers.work.acr-values");
    }

    @Test
    void refusesAnAuthenticationLevelThatCouldNotBeEnforced() {
        assertThat(problems(app.withPropertyValues(
                        "foyer.providers.work.id-token-validation=false", "foyer.providers.work.acr-values=mfa")))
                .containsOnlyKeys("foyer.providers.work.acr-values");
    }

    @Test
    void refusesProvidersThatTheAppsOwnEngineWouldIgnore() {
        assertThat(problems(app.withBean(
                                OAuthEngine.class, () -> OAuthEngine.builder().build()))
                        .get("foyer.providers"))
                .contains("OAuthEngine");
    }

    @Test
    void reportsAllMistakesTogether() {
        assertThat(problems(app.withPropertyValues(
                        "foyer.keys=short",
                        "foyer.state.ttl=soon",
                        "foyer.sesion.idle-timeout=5m",
                        "foyer.providers.other.issuer=nowhere")))
                .containsOnlyKeys(
                        "foyer.keys[0]",
                        "foyer.state.ttl",
                        "foyer.sesion.idle-timeout",
                        "foyer.providers.other.issuer",
                        "foyer.providers.other.client-id");
    }

    @Test
    void aFailedStartPrintsTheListWithoutAStackTrace() {
        FailureAnalyzer analyzer =
                SpringFactoriesLoader.forDefaultResourceLocation()
                        .load(FailureAnalyzer.class, (type, name, failure) -> {})
                        .stream()
                        .filter(candidate -> candidate.getClass().getName().startsWith("dev.foyer"))
                        .findFirst()
                        .orElseThrow();
        app.withPropertyValues("foyer.keys=short")
                .run(context -> assertThat(
                                analyzer.analyze(context.getStartupFailure()).getDescription())
                        .contains("  - foyer.keys[0] is shorter than 32 bytes"));
    }
}
