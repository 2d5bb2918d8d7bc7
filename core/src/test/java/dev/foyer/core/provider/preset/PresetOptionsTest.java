package dev.foyer.core.provider.preset;

import static dev.foyer.core.testing.Refusals.problemsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.foyer.core.provider.OAuthProvider;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PresetOptionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            auth0   | domain       | acme.auth0.com                | https://acme.auth0.com/
            Auth0   | domain       | ' HTTPS://Acme.auth0.com// '  | https://acme.auth0.com/
            okta    | domain       | https://acme.okta.com:443/    | https://acme.okta.com/oauth2/default
            gitlab  | base-url     | localhost:8929                | http://localhost:8929
            gitlab  | base-url     | code.example.test:8443/GitLab | https://code.example.test:8443/GitLab
            cognito | user-pool-id | ' us-east-2_aB1 '             | https://cognito-idp.us-east-2.amazonaws.com/us-east-2_aB1
            okta    | issuer       | https://id.example.test/o     | https://id.example.test/o
            """)
    void readsAnOptionAsPeopleTypeIt(String preset, String option, String typed, String issuer) {
        OAuthProvider provider =
                Preset.named(preset).builder("work", Map.of(option, typed)).build();

        assertThat(provider.internal().endpoints().issuer().value()).isEqualTo(issuer);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            microsoft | tenant       | ''                                          | is missing
            microsoft | tenant       | organisations                               | must be
            microsoft | tenant       | https://login.microsoftonline.com/common    | must be
            github    | base-url     | ' '                                         | is missing
            github    | base-url     | https://git.example.test/api/v3             | must have no path
            github    | realm        | staff                                       | means nothing
            okta      | domain       | https://acme.okta.com/oauth2/default        | must have no path
            okta      | domain       | acme-admin.okta.com                         | Remove -admin
            auth0     | domain       | https://acme.auth0.com/api/v2/              | must have no path
            auth0     | domain       | acme auth0 com                              | must be a full URL
            gitlab    | base-url     | https://code.example.test?tab=1             | must have no query
            gitlab    | base-url     | https://sam@code.example.test               | must be a full URL
            keycloak  | base-url     | https://sso.example.test/realms/staff       | must end before /realms
            cognito   | user-pool-id | AbC123                                      | must be
            cognito   | user-pool-id | arn:aws:cognito-idp:::userpool/eu-west-1_A1 | must be
            apple     | team-id      | ''                                          | is missing
            """)
    void saysAtOnceWhatIsWrongWithAnOption(String preset, String option, String typed, String problem) {
        assertThat(problemsOf(() -> Preset.named(preset).builder("work", Map.of(option, typed))))
                .extractingByKey("foyer.providers.work." + option)
                .asString()
                .contains(problem);
    }

    @Test
    void listsThePresetsWhenANameIsUnknown() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Preset.named("entra"))
                .withMessageContainingAll("entra", "microsoft");
    }
}
