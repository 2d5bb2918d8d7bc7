package dev.foyer.autoconfigure;

import static dev.foyer.autoconfigure.Startup.onlyClient;
import static dev.foyer.autoconfigure.Startup.problems;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.flow.BrowserToken;
import dev.foyer.core.flow.Callback;
import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.core.flow.OAuthFlow;
import dev.foyer.core.testing.Form;
import dev.foyer.core.testing.ScriptedProvider;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.support.SpringApplicationJsonEnvironmentPostProcessor;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** What a deployment gives in variables and mounted files joins the settings, and none of it is lost. */
class DeployedSettingsTest extends TypedSettings {

    @ParameterizedTest
    @ValueSource(strings = {"client-secret", "leeway", "use-pkce", "scopes", "extra-token-params.key"})
    void namesAVariableThatIsNotSet(String setting) throws IOException {
        assertOnlyProblem(properties(setting + "=${MISSING_VARIABLE}"), setting, "MISSING_VARIABLE");
    }

    @ParameterizedTest
    @CsvSource({"${MISSING_VARIABLE}, MISSING_VARIABLE", "\"%s\", quotes"})
    void checksTheDefaultVariableLikeASetting(String value, String fix) throws IOException {
        variables.put("OAUTH_CLIENT_SECRET", value.replace("%s", SECRET));

        assertOnlyProblem(yaml(), "client-secret", fix);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "FOYER_PROVIDERS_MYSSO_CLIENTSECRET",
                "FOYER_PROVIDERS_MY_SSO_CLIENT_SECRET",
                "OAUTH_CLIENT_SECRET"
            })
    void joinsASecretFromAVariableToTheProviderInTheFile(String variable) throws IOException {
        variables.put(variable, "\u00A0" + SECRET + "\r\n");

        assertSignsIn(yaml());
    }

    @Test
    void readsAProviderFromVariablesAlone() {
        variables.put("FOYER_PROVIDERS_GITHUB_CLIENTID", "0123");
        variables.put("FOYER_PROVIDERS_GITHUB_CLIENT_SECRET", SECRET);
        variables.put("FOYER_PROVIDERS_GITHUB_SCOPES", "repo, gist");
        variables.put("FOYER_PROVIDERS_GITHUB_EXTRAAUTHPARAMS_PROMPT", "select_account");

        OAuthClient client = onlyClient(withVariables());

        assertThat(client.clientId()).isEqualTo("0123");
        assertThat(client.scopes()).containsExactly("repo", "gist");
        assertThat(client.provider().internal().requests().authParams()).containsEntry("prompt", "select_account");
    }

    @ParameterizedTest
    @ValueSource(strings = {"MYSSO_ALLOW_EMAILDOMAINS", "MY_SSO_ALLOW_EMAIL_DOMAINS", "MY_SSO_ALLOW_EMAIL_DOMAINS_0"})
    void neverLosesARuleThatIsGivenByVariable(String variable) throws IOException {
        variables.put("FOYER_PROVIDERS_" + variable, "example.com");

        assertThat(rules(yaml()).allow().emailDomains()).containsExactly("example.com");
    }

    @ParameterizedTest
    @CsvSource({
        "MYSSO_EXTRAAUTHPARAMS_LOGIN_HINT, another name",
        "MYSSO_EXTRATOKENHEADERS_X_TENANT, another name",
        "MYSSO_EXTRAAUTHPARAMS_MAXAGE, Use max-age",
        "MY_SSO_EXTRA_AUTH_PARAMS_MAX_AGE, not a setting"
    })
    void refusesAParameterThatAVariableCannotName(String variable, String fix) throws IOException {
        variables.put("FOYER_PROVIDERS_" + variable, "300");

        assertThat(problems(yaml()).values())
                .isNotEmpty()
                .allSatisfy(problem -> assertThat(problem).contains(fix));
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s\n", "%s\r\n\r\n", "\uFEFF%s", " %s "})
    void cleansASecretFromAMountedFile(String form) throws IOException {
        assertSignsIn(mountedSecret(form.replace("%s", SECRET), UTF_8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'foyer':{'providers':{'my-sso':{'extra-auth-params':{'prompt':'login','login_hint':'sam'}}}}}",
                "{'foyer.providers.my-sso.extra-auth-params':{'prompt':'login','[login_hint]':'sam'}}"
            })
    void takesParametersFromAJsonDocument(String json) throws IOException {
        assertThat(rules(withJson(json)).requests().authParams())
                .isEqualTo(Map.of("prompt", "login", "login_hint", "sam"));
    }

    @Test
    void refusesANameThereThatBootWouldChange() throws IOException {
        assertThat(problems(withJson("{'foyer.providers.my-sso.extra-auth-params':{'shop/level':'high'}}"))
                        .values())
                .singleElement()
                .asString()
                .contains("another name");
    }

    @Test
    void takesAParameterFromAMountedFile() throws IOException {
        Path tree = Files.createDirectory(folder.resolve("tree"));
        Files.writeString(tree.resolve(PREFIX + "extra-auth-params.login_hint"), "sam\n");

        assertThat(rules(onTopOfAValidProvider("configtree:" + tree + "/"))
                        .requests()
                        .authParams())
                .isEqualTo(Map.of("login_hint", "sam"));
    }

    @ParameterizedTest
    @CsvSource({
        "forward-params=state, forward-params, protocol",
        "forward-params=max_age, forward-params, Use max-age",
        "optional-scopes=a\"b, optional-scopes, ASCII",
        "extra-userinfo-headers.Authorization=x, extra-userinfo-headers.Authorization, protocol"
    })
    void refusesWhatALoginMayNotBeGiven(String line, String setting, String fix) throws IOException {
        assertOnlyProblem(properties(line), setting, fix);
    }

    @Test
    void refusesOptionalScopesWhereNobodySignsIn() throws IOException {
        assertOnlyProblem(
                properties("login=false\n" + PREFIX + "connect=true\n" + PREFIX + "optional-scopes=repo"),
                "optional-scopes",
                "Move them to scopes");
    }

    @ParameterizedTest
    @CsvSource({
        "'forward-params: []', ''",
        "'forward-params:', ''",
        "'forward-params: domain_hint login_hint', domain_hint login_hint"
    })
    void forwardsWhatIsListed(String line, String names) throws IOException {
        assertThat(String.join(" ", rules(yaml(line)).requests().forwardParams()))
                .isEqualTo(names);
    }

    @Test
    void refusesAMountedSecretInUtf16() throws IOException {
        assertOnlyProblem(mountedSecret(SECRET, UTF_16), "client-secret", "UTF-8");
    }

    private void assertSignsIn(ApplicationContextRunner app) {
        app.run(context -> {
            assertThat(context.getBean(OAuthEngine.class).clients()).hasSize(1);
            OAuthFlow flow = context.getBean(OAuthEngine.class).flow("my-sso");
            BrowserToken browser = BrowserToken.random();
            String query = Form.encode(provider.authorize(flow.prepareLogin(browser)));
            Callback callback = Callback.from(URI.create("http://localhost/back?" + query));
            assertThat(flow.handleCallback(callback, browser).user().id()).isEqualTo(ScriptedProvider.SUBJECT);
        });
    }

    private ApplicationContextRunner mountedSecret(String text, Charset encoding) throws IOException {
        Path tree = Files.createDirectory(folder.resolve("secrets"));
        Files.writeString(tree.resolve(PREFIX + "client-secret"), text, encoding);
        return onTopOfAValidProvider("configtree:" + tree + "/");
    }

    private ApplicationContextRunner withJson(String json) throws IOException {
        variables.put("SPRING_APPLICATION_JSON", json.replace('\'', '"'));
        return yaml().withInitializer(context -> new SpringApplicationJsonEnvironmentPostProcessor()
                .postProcessEnvironment(context.getEnvironment(), new SpringApplication()));
    }
}
