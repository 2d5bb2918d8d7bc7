package dev.foyer.core.flow;

import static dev.foyer.core.testing.Refusals.errorOf;
import static dev.foyer.core.testing.ScriptedProvider.CLIENT_ID;
import static dev.foyer.core.testing.ScriptedProvider.CLIENT_SECRET;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.LoginScenario;
import dev.foyer.core.TestApp;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.provider.OAuthProvider;
import dev.foyer.core.testing.Endpoint;
import dev.foyer.core.testing.ScriptedProvider;
import dev.foyer.core.token.OAuthToken;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The two share a client id, a redirect URI and a signing key, so that only the provider tells them apart. */
class TwoProvidersTest extends LoginScenario {
    @AutoClose
    private final ScriptedProvider partner = new ScriptedProvider(clock);

    private OAuthFlow workFlow;
    private OAuthFlow partnerFlow;

    @BeforeEach
    void addThePartner() {
        app.engine.client(OAuthClient.builder(OAuthProvider.builder("partner")
                        .issuer(partner.issuer())
                        .build())
                .clientId(CLIENT_ID)
                .clientSecret(CLIENT_SECRET)
                .redirectUri(TestApp.REDIRECT_URI)
                .build());
        workFlow = app.started().flow("work");
        partnerFlow = app.started().flow("partner");
    }

    @Test
    void finishesEachLoginOnlyAtItsOwnProvider() {
        Map<String, String> atWork = provider.authorize(workFlow.prepareLogin(app.browser));
        Map<String, String> atPartner = partner.authorize(partnerFlow.prepareLogin(app.browser));

        assertThat(errorOf(() -> finish(partnerFlow, atWork)).code()).isEqualTo("state_binding_mismatch");
        assertThat(partner.tokenEndpoint().requests()).isEmpty();
        assertThat(finish(workFlow, atWork).user().provider()).isEqualTo("work");
        assertThat(finish(partnerFlow, atPartner).user().provider()).isEqualTo("partner");
    }

    @Test
    void sendsNoCodeToAProviderThatPassedItsLoginOnToTheOther() {
        URI passedOn = URI.create(
                partnerFlow.prepareLogin(app.browser).toString().replace(partner.origin(), provider.origin()));
        Map<String, String> callback = provider.authorize(passedOn);

        assertThat(errorOf(() -> finish(partnerFlow, callback)).code()).isEqualTo("callback_issuer_mismatch");
        assertThat(partner.tokenEndpoint().requests()).isEmpty();
    }

    @Test
    void refusesTheOthersIdToken() {
        String idToken = loginAtWork().idToken();
        partner.tokenReply(reply -> reply.put("id_token", idToken));
        Map<String, String> callback = partner.authorize(partnerFlow.prepareLogin(app.browser));

        assertThat(errorOf(() -> finish(partnerFlow, callback)).code()).isEqualTo("id_token_issuer_mismatch");
    }

    @Test
    void showsNoTokenToTheOther() {
        OAuthToken token = loginAtWork();

        assertThat(List.of(
                        errorOf(() -> partnerFlow.refresh(token)).code(),
                        errorOf(() -> partnerFlow.revoke(token)).code(),
                        errorOf(() -> partnerFlow.fetchUserinfo(token)).code(),
                        partnerFlow.introspect(token).status()))
                .containsOnly("token_provider_mismatch");
        assertThat(List.of(
                        partner.tokenEndpoint(),
                        partner.revocationEndpoint(),
                        partner.userinfoEndpoint(),
                        partner.introspectionEndpoint()))
                .flatMap(Endpoint::requests)
                .isEmpty();
    }

    private OAuthToken loginAtWork() {
        return finish(workFlow, provider.authorize(workFlow.prepareLogin(app.browser)));
    }

    private OAuthToken finish(OAuthFlow flow, Map<String, String> callback) {
        return flow.handleCallback(TestApp.callbackOf(callback), app.browser);
    }
}
