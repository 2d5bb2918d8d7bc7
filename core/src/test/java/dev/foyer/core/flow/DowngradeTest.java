package dev.foyer.core.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.LoginScenario;
import dev.foyer.core.testing.Form;
import dev.foyer.core.token.OAuthToken;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Neither a browser nor a provider can talk Foyer out of the code flow with PKCE. */
class DowngradeTest extends LoginScenario {
    @Test
    void takesNoTokenThatComesAlongWithTheCode() {
        OAuthToken stolen = app.login();
        provider.signsIn("mallory", Map.of());
        provider.callback(callback -> callback.putAll(parametersOf(stolen)));

        OAuthToken token = app.login();

        assertThat(token.user().id()).isEqualTo("mallory");
        assertThat(token.accessToken()).isNotEqualTo(stolen.accessToken());
        assertThat(token.idToken()).isNotEqualTo(stolen.idToken());
    }

    @Test
    void refusesTokensInPlaceOfTheCode() {
        OAuthToken stolen = app.login();
        provider.callback(callback -> {
            callback.remove("code");
            callback.putAll(parametersOf(stolen));
        });

        assertRefused("callback_malformed");
    }

    @ParameterizedTest
    @MethodSource("weakerMethods")
    void keepsToS256WhateverTheProviderAdvertises(List<String> methods) {
        provider.discovery(document -> document.put("code_challenge_methods_supported", methods));

        assertThat(Form.queryOf(app.flow().prepareLogin(app.browser)))
                .containsEntry("code_challenge_method", "S256")
                .containsKey("code_challenge");
    }

    static List<List<String>> weakerMethods() {
        return List.of(List.of(), List.of("plain"));
    }

    private static Map<String, String> parametersOf(OAuthToken token) {
        return Map.of("access_token", token.accessToken(), "token_type", "Bearer", "id_token", token.idToken());
    }
}
