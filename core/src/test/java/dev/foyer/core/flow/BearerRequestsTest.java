package dev.foyer.core.flow;

import static dev.foyer.core.testing.Refusals.errorOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.foyer.core.HostPolicy;
import dev.foyer.core.LoginScenario;
import dev.foyer.core.testing.Endpoint;
import dev.foyer.core.testing.RecordedRequest;
import dev.foyer.core.token.OAuthToken;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BearerRequestsTest extends LoginScenario {
    private static final String API = "https://api.example.test/orders";

    @Test
    void sendsTheTokenWithTheCallersMethodHeadersAndQuery() throws Exception {
        Endpoint api = provider.endpoint("/orders");
        OAuthToken token = app.login();

        HttpRequest request = app.started()
                .bearerRequests()
                .to(api.url() + "?page=2", token)
                .method("put", HttpRequest.BodyPublishers.ofString("body"))
                .header("Accept", "text/csv")
                .query("q", "a&b=c é")
                .build();
        HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .send(request, HttpResponse.BodyHandlers.discarding());

        RecordedRequest received = api.lastRequest();
        assertThat(received.method()).isEqualTo("PUT");
        assertThat(received.body()).isEqualTo("body");
        assertThat(received.header("Authorization")).isEqualTo("Bearer " + token.accessToken());
        assertThat(received.header("Accept")).isEqualTo("text/csv");
        assertThat(received.query()).isEqualTo(Map.of("page", "2", "q", "a&b=c é"));
    }

    @Test
    void takesTheEnginesTimeOutAndUserAgent() {
        app.engine.http(http -> http.timeout(Duration.ofSeconds(9)).userAgent("Shop"));

        HttpRequest request = app.started().bearerRequests().to(API, "token").build();

        assertThat(request.method()).isEqualTo("GET");
        assertThat(request.timeout()).contains(Duration.ofSeconds(9));
        assertThat(request.headers().allValues("User-Agent")).containsExactly("Shop");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Authorization", "authorization", " AUTHORIZATION "})
    void ignoresTheCallersAuthorization(String name) {
        HttpRequest request = BearerRequests.defaults()
                .to(API, "token")
                .header(name, "Basic other")
                .build();

        assertThat(request.headers().allValues("Authorization")).containsExactly("Bearer token");
    }

    @Test
    void putsTheQueryBeforeAFragment() {
        assertThat(BearerRequests.defaults()
                        .to(API + "#top", "token")
                        .query("a", "1")
                        .build()
                        .uri())
                .hasQuery("a=1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://api.example.test/",
                "https://other.test/",
                "https://api.example.test@other.test/",
                "/orders",
                "ftp://api.example.test/",
                ""
            })
    void buildsNothingForAUrlThatFailsTheHostPolicy(String url) {
        app.engine.hostPolicy(HostPolicy.defaults().withAllowed(List.of("127.0.0.1", "api.example.test")));
        BearerRequests requests = app.started().bearerRequests();

        assertThat(errorOf(() -> requests.to(url, "token")).code()).isEqualTo("host_not_allowed");
    }

    @Test
    void refusesATokenWithALineBreakWithoutQuotingIt() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> BearerRequests.defaults().to(API, "hidden\r\nX: y"))
                .withMessageNotContaining("hidden");
    }
}
