package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.audit.AuditListener;
import dev.foyer.core.testing.Endpoint;
import dev.foyer.core.testing.RecordedRequest;
import dev.foyer.core.testing.Reply;
import dev.foyer.core.testing.ScriptedProvider;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import java.net.URI;
import java.net.http.HttpClient;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpMethod;
import org.springframework.http.ResponseEntity;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

class RestClientTest {
    @RegisterExtension
    static final TestApp app = Shop.app(Calls.class, AppBuilder.class)
            .with("foyer.hosts.allowed=127.0.0.1", "foyer.http.user-agent=Shop/2");

    @AutoClose
    private final ScriptedProvider api = new ScriptedProvider();

    @AutoClose
    private final ScriptedProvider elsewhere = new ScriptedProvider();

    private final Endpoint orders = api.endpoint("/v1/orders");
    private final Endpoint download = elsewhere.endpoint("/download");
    private final HttpBrowser browser = app.browser();

    static class AppBuilder {
        /** Its request factory follows redirects, as many apps' do. */
        @Bean
        RestClient.Builder appBuilder() {
            return RestClient.builder()
                    .requestFactory(new JdkClientHttpRequestFactory(HttpClient.newBuilder()
                            .followRedirects(HttpClient.Redirect.ALWAYS)
                            .build()))
                    .defaultHeader("X-Api-Key", "key-of-the-shop");
        }
    }

    /** Also an audit listener, so that the engine waits for its constructor. */
    @RestController
    static class Calls implements AuditListener {
        private final RestClient kept;
        private final RestClient.Builder appBuilder;

        Calls(OAuthSession bean, RestClient.Builder appBuilder) {
            this.kept = bean.restClient();
            this.appBuilder = appBuilder;
        }

        @GetMapping("/public/call")
        String call(OAuthSession session, @RequestParam URI url, @RequestParam(defaultValue = "GET") String method) {
            return describe(
                    session.restClient().method(HttpMethod.valueOf(method)).uri(url));
        }

        @GetMapping("/public/own-headers")
        String ownHeaders(OAuthSession session, @RequestParam URI url) {
            return describe(session.restClient()
                    .get()
                    .uri(url)
                    .header("authorization", "Bearer of-the-caller")
                    .header("User-Agent", "Caller/1"));
        }

        @GetMapping("/public/kept")
        String kept(@RequestParam URI url) {
            return describe(kept.get().uri(url));
        }

        @GetMapping("/public/without-foyer")
        String withoutFoyer(@RequestParam URI url) {
            return describe(appBuilder.build().get().uri(url));
        }

        @Override
        public void onEvent(AuditEvent event) {}

        private static String describe(RestClient.RequestHeadersSpec<?> request) {
            ResponseEntity<String> response = request.retrieve().toEntity(String.class);
            return response.getStatusCode().value() + " " + response.getBody();
        }
    }

    @BeforeEach
    void signIn() {
        orders.replyAlways(Reply.status(200).withBody("tea"));
        download.replyAlways(Reply.status(200).withBody("file"));
        browser.open("/oauth/login/work");
    }

    @Test
    void sendsTheTokenFoyersUserAgentAndTheAppsHeaders() {
        assertThat(call(orders.url()).body()).isEqualTo("200 tea");

        assertCarriesTheTokenOf(browser, orders.lastRequest());
        assertThat(orders.lastRequest().header("User-Agent")).isEqualTo("Shop/2");
        assertThat(orders.lastRequest().header("X-Api-Key")).isEqualTo("key-of-the-shop");
    }

    @Test
    void ignoresTheCallersAuthorizationButNotItsUserAgent() {
        browser.get("/public/own-headers?url=" + orders.url());

        assertCarriesTheTokenOf(browser, orders.lastRequest());
        assertThat(orders.lastRequest().header("User-Agent")).isEqualTo("Caller/1");
    }

    @Test
    void leavesTheAppsBuilderWithoutTheToken() {
        call(orders.url());

        assertThat(browser.get("/public/without-foyer?url=" + download.url()).body())
                .isEqualTo("200 file");
        assertThat(download.lastRequest().header("Authorization")).isNull();
    }

    @Test
    void refusesAHostThatThePolicyDoesNotAllow() {
        assertThat(call(underAnotherName(orders)).refusal()).isEqualTo("502 host_not_allowed");
        assertThat(orders.requests()).isEmpty();
    }

    @Test
    void refusesARedirectToAHostThatThePolicyDoesNotAllow() {
        orders.replyNext(Reply.redirect(underAnotherName(download).toString()));

        assertThat(call(orders.url()).refusal()).isEqualTo("502 host_not_allowed");
        assertThat(download.requests()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"/v1/old, /v1/orders", "/v1/old, orders", "/v1/orders, ?page=2", "'', v1/orders"})
    void keepsTheTokenOnARedirectWithinTheOrigin(String path, String location) {
        api.endpoint(path.isEmpty() ? "/" : path).replyNext(Reply.redirect(location));

        assertThat(call(URI.create(api.origin() + path)).body()).isEqualTo("200 tea");
        assertCarriesTheTokenOf(browser, orders.lastRequest());
    }

    @ParameterizedTest
    @ValueSource(ints = {301, 302, 303, 307, 308})
    void givesAnotherOriginNoCredentials(int status) {
        orders.replyNext(
                Reply.status(status).withHeader("Location", download.url().toString()));

        assertThat(call(orders.url()).body()).isEqualTo("200 file");
        assertThat(download.lastRequest().header("Authorization")).isNull();
        assertThat(download.lastRequest().header("X-Api-Key")).isNull();
    }

    @Test
    void anotherOriginCannotSteerTheTokenBack() {
        orders.replyNext(Reply.redirect(download.url().toString()));
        download.replyNext(Reply.redirect(orders.url().toString()));

        assertThat(call(orders.url()).body()).isEqualTo("200 tea");
        assertThat(orders.lastRequest().header("Authorization")).isNull();
    }

    @Test
    void handsTheRedirectOfAWriteToTheCaller() {
        orders.replyNext(Reply.status(307).withHeader("Location", download.url().toString()));

        assertThat(browser.get("/public/call?method=POST&url=" + orders.url()).body())
                .startsWith("307");
        assertThat(download.requests()).isEmpty();
    }

    @Test
    void stopsAfterFiveRedirects() {
        orders.replyAlways(Reply.redirect(orders.url().toString()));

        assertThat(call(orders.url()).body()).startsWith("302");
        assertThat(orders.requests()).hasSize(6);
    }

    @Test
    void aClientMadeInAConstructorSendsEachPersonsOwnToken() {
        app.provider().signsIn("subject-of-kim", Map.of());
        HttpBrowser kim = app.browser();
        kim.open("/oauth/login/work");

        browser.get("/public/kept?url=" + orders.url());
        kim.get("/public/kept?url=" + orders.url());

        assertCarriesTheTokenOf(browser, orders.requests().get(0));
        assertCarriesTheTokenOf(kim, orders.requests().get(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/public/call", "/public/kept"})
    void leadsASignedOutPersonThroughTheLogin(String path) {
        HttpBrowser stranger = app.browser();
        Page first = stranger.get(path + "?url=" + orders.url());

        assertThat(first.location())
                .startsWith(app.provider().authorizationEndpoint().url() + "?");
        assertThat(orders.requests()).isEmpty();
        assertThat(stranger.finish(first).body()).isEqualTo("200 tea");
    }

    private Page call(URI url) {
        return browser.get("/public/call?url=" + url);
    }

    private static URI underAnotherName(Endpoint endpoint) {
        return URI.create(endpoint.url().toString().replace("127.0.0.1", "localhost"));
    }

    private static void assertCarriesTheTokenOf(HttpBrowser person, RecordedRequest request) {
        assertThat(request.headers().allValues("Authorization"))
                .containsExactly("Bearer " + person.get("/public/token").body());
    }
}
