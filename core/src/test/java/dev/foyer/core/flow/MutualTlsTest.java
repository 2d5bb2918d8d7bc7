package dev.foyer.core.flow;

import static dev.foyer.core.testing.ScriptedProvider.CLIENT_ID;
import static dev.foyer.core.testing.ScriptedProvider.SUBJECT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.HostPolicy;
import dev.foyer.core.LoginScenario;
import dev.foyer.core.TestApp;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.provider.OAuthProvider;
import dev.foyer.core.provider.TokenAuthStyle;
import dev.foyer.core.testing.TestCertificate;
import dev.foyer.core.testing.TlsProxy;
import dev.foyer.core.token.OAuthToken;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The provider's aliases lead to a server that asks for a certificate. Its usual endpoints are beside that. */
class MutualTlsTest extends LoginScenario {

    @AutoClose
    private final TlsProxy front = TlsProxy.askingForACertificate(provider.origin());

    private final Map<String, String> aliases = new ConcurrentHashMap<>(Map.of(
            "token_endpoint", front.origin() + "/token",
            "userinfo_endpoint", front.origin() + "/userinfo",
            "introspection_endpoint", front.origin() + "/introspect",
            "revocation_endpoint", front.origin() + "/revoke"));

    MutualTlsTest() {
        provider.discovery(document -> document.put("mtls_endpoint_aliases", aliases));
        app.settings.assurance(assurance -> assurance.clientCertificate(TestCertificate.presenting()));
        app.engine.http(http -> http.timeout(Duration.ofSeconds(30)));
    }

    @ParameterizedTest
    @EnumSource(names = {"TLS_CLIENT_AUTH", "SELF_SIGNED_TLS_CLIENT_AUTH"})
    void showsTheCertificateAtEveryAliasAndSendsNoSecretEvenIfItHasOne(TokenAuthStyle style) {
        provider.publicClient(CLIENT_ID);
        app.settings.requests(requests -> requests.tokenAuthStyle(style));

        OAuthToken token = app.flow().refresh(app.login());
        app.flow().introspect(token);
        app.flow().revoke(token);

        assertThat(front.certifiedPaths())
                .containsExactly("/token", "/userinfo", "/token", "/userinfo", "/introspect", "/revoke", "/revoke");
        assertThat(front.requests())
                .filteredOn(request -> request.method().equals("POST"))
                .hasSize(5)
                .allSatisfy(request -> {
                    assertThat(request.header("Authorization")).isNull();
                    assertThat(request.form())
                            .containsEntry("client_id", CLIENT_ID)
                            .doesNotContainKeys("client_secret", "client_assertion");
                });
    }

    @Test
    void showsTheCertificateBesideASecretSoThatTokensCanBeBound() {
        assertSignsIn();

        assertThat(front.certifiedPaths()).containsExactly("/token", "/userinfo");
        assertThat(provider.tokenEndpoint().lastRequest().header("Authorization"))
                .startsWith("Basic ");
    }

    @Test
    void aClientWithoutACertificateIgnoresTheAliases() {
        assertThat(newApp().login().user().id()).isEqualTo(SUBJECT);
        assertThat(front.requests()).isEmpty();
    }

    @Test
    void anEndpointWithoutAnAliasStaysWhereItIs() {
        aliases.remove("userinfo_endpoint");

        assertSignsIn();
        assertThat(front.certifiedPaths()).containsExactly("/token");
        assertThat(provider.userinfoEndpoint().requests()).hasSize(1);
    }

    @Test
    void aSettingComesBeforeAnAlias() {
        app.settings.endpoints(
                endpoints -> endpoints.tokenUrl(provider.tokenEndpoint().url().toString()));

        assertSignsIn();
        assertThat(front.certifiedPaths()).containsExactly("/userinfo");
    }

    @Test
    void sendsNoBrowserToAnAlias() {
        aliases.put("authorization_endpoint", front.origin() + "/authorize");

        assertThat(app.flow().prepareLogin(app.browser).toString())
                .startsWith(provider.authorizationEndpoint().url() + "?");
    }

    @Test
    void refusesAnAliasOffTheIssuersHost() {
        aliases.put("token_endpoint", onAnotherHost(provider.tokenEndpoint()));

        assertRefused("discovery_host_mismatch");
    }

    @Test
    void refusesAnAliasThatFailsTheHostPolicy() {
        aliases.put("token_endpoint", onAnotherHost(provider.tokenEndpoint()));
        app.engine.hostPolicy(HostPolicy.defaults().withAllowed(List.of("127.0.0.1")));

        assertRefused("host_not_allowed");
    }

    @Test
    void takesAnAliasOnAnotherHostThatIsListed() {
        aliases.put("token_endpoint", onAnotherHost(provider.tokenEndpoint()));
        app.engine.hostPolicy(HostPolicy.defaults().withAllowed(List.of("127.0.0.1", "localhost")));

        assertSignsIn();
        assertThat(provider.tokenEndpoint().lastRequest().header("Host")).startsWith("localhost:");
    }

    @Test
    void showsAnotherProviderOnTheSameServerNoCertificate() {
        OAuthProvider partner = OAuthProvider.builder("partner")
                .issuer(provider.issuer())
                .endpoints(endpoints -> endpoints.userinfoUrl(front.origin() + "/userinfo"))
                .build();
        app.engine
                .http(http -> http.sslContext(TestCertificate.trusting()))
                .client(OAuthClient.builder(partner).clientId(CLIENT_ID).build());
        OAuthFlow work = app.started().flow("work");
        Map<String, String> callback = provider.authorize(work.prepareLogin(app.browser));
        OAuthToken token = work.handleCallback(TestApp.callbackOf(callback), app.browser);

        app.started().flow("partner").fetchUserinfo(token.accessToken());

        assertThat(front.requests()).hasSize(3);
        assertThat(front.certifiedPaths()).containsExactly("/token", "/userinfo");
    }
}
