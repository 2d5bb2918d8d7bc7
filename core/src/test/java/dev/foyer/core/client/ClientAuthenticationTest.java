package dev.foyer.core.client;

import static dev.foyer.core.testing.ScriptedProvider.CLIENT_ID;
import static dev.foyer.core.testing.ScriptedProvider.CLIENT_SECRET;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.LoginScenario;
import dev.foyer.core.OAuthError;
import dev.foyer.core.provider.TokenAuthStyle;
import dev.foyer.core.testing.RecordedRequest;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClientAuthenticationTest extends LoginScenario {
    private static final String METHODS = "token_endpoint_auth_methods_supported";

    @Test
    void prefersTheHeader() {
        offer("client_secret_post", "private_key_jwt", "client_secret_basic");

        assertThat(tokenRequest().header("Authorization")).startsWith("Basic ");
    }

    @Test
    void usesTheHeaderWhenTheProviderListsNoMethods() {
        provider.discovery(members -> members.remove(METHODS));

        assertThat(tokenRequest().header("Authorization")).startsWith("Basic ");
    }

    @Test
    void formEncodesIdAndSecretInTheHeader() {
        register("web:app", "a+b/c=%d");

        assertThat(tokenRequest().header("Authorization"))
                .isEqualTo("Basic " + Base64.getEncoder().encodeToString("web%3Aapp:a%2Bb%2Fc%3D%25d".getBytes(UTF_8)));
    }

    @Test
    void usesTheBodyWhenTheHeaderIsNotOffered() {
        offer("client_secret_jwt", "client_secret_post");
        register("web:app", "a+b&c=%d é");

        assertThat(tokenRequest().form())
                .containsEntry("client_id", "web:app")
                .containsEntry("client_secret", "a+b&c=%d é");
    }

    @Test
    void usesTheStyleThatTheAppSetsWhateverIsOffered() {
        offer("client_secret_basic");
        app.settings.requests(requests -> requests.tokenAuthStyle(TokenAuthStyle.BODY));

        assertThat(tokenRequest().form()).containsEntry("client_secret", CLIENT_SECRET);
    }

    @Test
    void picksNoJwtStyleUnasked() {
        offer("client_secret_jwt", "private_key_jwt");

        assertRefused("no_common_auth_style");
        assertThat(provider.tokenEndpoint().requests()).isEmpty();
    }

    @Test
    void signsInAsAPublicClientWithPkceAlone() {
        register("kiosk", "");

        assertThat(tokenRequest().form())
                .containsOnlyKeys("grant_type", "code", "redirect_uri", "code_verifier", "client_id");
    }

    @Test
    void pointsAtTheCredentialsWhenTheProviderRefusesThem() {
        provider.client(CLIENT_ID, "another-secret");

        OAuthError error = app.loginError();

        assertThat(error.code()).isEqualTo("invalid_client");
        assertThat(error.description()).contains("foyer.providers.work.client-id");
    }

    private void offer(String... methods) {
        provider.discovery(members -> members.put(METHODS, List.of(methods)));
    }

    private void register(String clientId, String secret) {
        provider.client(clientId, secret);
        app.client(client -> client.clientId(clientId).clientSecret(secret));
    }

    private RecordedRequest tokenRequest() {
        assertSignsIn();
        return provider.tokenEndpoint().lastRequest();
    }
}
