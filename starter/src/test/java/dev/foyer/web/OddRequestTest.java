package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.foyer.web.testing.RawRequest;
import dev.foyer.web.testing.TestApp;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever arrives, no route fails with a server error and the guarded page stays shut. */
class OddRequestTest {

    private static final String GUARDED = "/orders/7";
    private static final String FORM = "Content-Type: application/x-www-form-urlencoded";
    private static final String MULTIPART = "Content-Type: multipart/form-data; boundary=b";
    private static final String CHUNKED = "Transfer-Encoding: chunked";
    private static final List<String> POSTED = List.of("/oauth/callback/work", "/oauth/backchannel-logout/work");
    private static final List<String> PATHS = List.of(
            GUARDED,
            "/oauth/login",
            "/oauth/login/work",
            "/oauth/login/nobody",
            "/oauth/callback/work",
            "/oauth/logout",
            "/oauth/session",
            "/oauth/error",
            "/oauth/signed-out",
            "/oauth/jwks",
            "/oauth/backchannel-logout/work",
            "/oauth/frontchannel-logout/work");

    @RegisterExtension
    static final TestApp app = Shop.app()
            .with("server.forward-headers-strategy=framework", "server.request.header.forwarded.use-prefix=true");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "?state=%",
                "?return_to=%zz&sid=%zz&error=%zz",
                "?return_to=/%ff%fe&state=%c3&code=%c3",
                "?return_to=/%00&state=%00&code=%00&error=%00&sid=%00&iss=%00",
                "?return_to=/%25&provider=%0d%0a&error=&trace=&detail=*",
                "?=&&=x&state",
                "/%",
                "/%ff",
                ";a=%zz"
            })
    void survivesAnOddAddress(String suffix) {
        assertSurvives("GET", suffix);
        assertSurvives("POST", suffix);
    }

    static Stream<String> oddHeaders() {
        return Stream.of(
                "Cookie: foyer",
                "Cookie: foyer=; foyer=\"; =; ;;",
                "Cookie: foyer=%zz\u00ff; foyer-login-00000000=\u00ff",
                "Cookie: foyer-login-=x; foyer-login-00000000=***; $Version=1",
                "Cookie: foyer=" + "A".repeat(7000),
                "Cookie: foyer=" + "A".repeat(20_000),
                "Cookie: " + "foyer=a; ".repeat(300),
                "Host: a_b",
                "Host: localhost:0",
                "Host: [::1",
                "X-Forwarded-Host: shop.test:port",
                "X-Forwarded-Port: -7",
                "X-Forwarded-Port: https",
                "X-Forwarded-Prefix: //other.test",
                "X-Forwarded-Prefix: /%zz",
                "X-Forwarded-Prefix: /a b\"<",
                "X-Forwarded-Prefix: /" + "a".repeat(7000),
                "Forwarded: host=;proto=;for=\"",
                "Origin: null",
                "Origin: http://[",
                "Origin: http://localhost:port",
                "Referer: http://localhost/%zz\\",
                "Accept: ;;/",
                "Content-Type: ;;/");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("oddHeaders")
    void survivesAnOddHeader(String header) {
        assertSurvives("GET", "", header);
        assertSurvives("POST", "", header);
    }

    static Stream<String> headersThatMakeNoUrl() {
        return Stream.of(
                "X-Forwarded-Host: a_b",
                "X-Forwarded-Host: sam@shop.test/#",
                "X-Forwarded-Host: " + "a".repeat(7000),
                "X-Forwarded-Port: 99999",
                "X-Forwarded-Proto: gopher");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("headersThatMakeNoUrl")
    void beginsNoLoginAtAnOriginThatMakesNoUrl(String header) {
        assertThat(app.browser().get(GUARDED, header).refusal()).isEqualTo("502 redirect_uri_invalid");
    }

    static Stream<Arguments> oddPosts() {
        String large = "state=" + "a".repeat(100_000);
        return Stream.of(
                argumentSet("broken encoding", "state=%zz&logout_token=%", List.of(FORM)),
                argumentSet("unknown charset", "state=a", List.of(FORM + "; charset=nonesuch")),
                argumentSet("too many fields", "a=b&".repeat(11_000), List.of(FORM)),
                argumentSet("too large", large, List.of(FORM)),
                argumentSet(
                        "too large, in chunks",
                        Integer.toHexString(large.length()) + "\r\n" + large + "\r\n0\r\n\r\n",
                        List.of(FORM, CHUNKED)),
                argumentSet("broken chunks", "zz\r\n", List.of(FORM, CHUNKED)),
                argumentSet("JSON", "{}", List.of("Content-Type: application/json")),
                argumentSet(
                        "multipart",
                        "--b\r\nContent-Disposition: form-data; name=state\r\n\r\na\r\n--b--\r\n",
                        List.of(MULTIPART)),
                argumentSet(
                        "multipart, cut short",
                        "--b\r\nContent-Disposition: form-data; name=a\r\n\r\na",
                        List.of(MULTIPART)),
                argumentSet("multipart, no boundary", "a", List.of("Content-Type: multipart/form-data")));
    }

    @ParameterizedTest
    @MethodSource("oddPosts")
    void survivesAnOddPost(String body, List<String> headers) {
        Map<String, Integer> statuses = statuses("POST", "", body, headers.toArray(String[]::new));

        // How an upload to one of the app's own handlers fails is up to the app.
        assertThat(statuses.remove(GUARDED)).isGreaterThanOrEqualTo(400);
        assertThat(statuses.values()).allMatch(status -> status < 500);
        assertThat(POSTED).allSatisfy(path -> assertThat(statuses.get(path)).isIn(303, 400, 413));
    }

    @ParameterizedTest
    @ValueSource(strings = {"HEAD", "OPTIONS", "PUT", "DELETE", "PROPFIND"})
    void refusesAMethodThatNoRouteTakes(String method) {
        Map<String, Integer> statuses = statuses(method, "", "");

        assertThat(statuses.remove(GUARDED)).isEqualTo(401);
        assertThat(statuses.values()).containsOnly(405);
    }

    private static Map<String, Integer> statuses(String method, String suffix, String body, String... headers) {
        return PATHS.stream()
                .collect(Collectors.toMap(
                        path -> path, path -> RawRequest.status(app, method + " " + path + suffix, body, headers)));
    }

    private static void assertSurvives(String method, String suffix, String... headers) {
        Map<String, Integer> statuses = statuses(method, suffix, "", headers);
        assertThat(statuses.entrySet())
                .as("%s with %.60s", method, List.of(headers))
                .filteredOn(answer -> answer.getValue() >= 500)
                .isEmpty();
        assertThat(statuses.get(GUARDED)).isGreaterThanOrEqualTo(300);
    }
}
