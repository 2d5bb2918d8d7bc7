package dev.foyer.sample.demo;

import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.springframework.http.MediaType;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.util.MultiValueMap;
import org.springframework.web.client.RestClient;
import org.springframework.web.util.UriComponentsBuilder;

/**
 * A login that nobody waits for. The demo provider loads its classes and makes its key on first use, which on a busy
 * machine takes longer than {@code foyer.http.timeout}.
 */
final class Rehearsal {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final String CLIENT = "rehearsal";
    // Nothing follows the redirect.
    private static final String REDIRECT_URI = "http://localhost/rehearsal";

    private final RestClient provider;

    private Rehearsal(String issuer) {
        JdkClientHttpRequestFactory requests = new JdkClientHttpRequestFactory(
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build());
        requests.setReadTimeout(PATIENCE);
        provider = RestClient.builder().baseUrl(issuer).requestFactory(requests).build();
    }

    static void signInAt(String issuer) {
        Rehearsal rehearsal = new Rehearsal(issuer);
        rehearsal.fetch("/.well-known/openid-configuration");
        rehearsal.fetch("/jwks");
        rehearsal.readUserinfo(rehearsal.exchange(rehearsal.authorize()));
    }

    private void fetch(String path) {
        provider.get().uri(path).retrieve().body(String.class);
    }

    private String authorize() {
        URI callback = provider.post()
                .uri(
                        "/authorize?response_type=code&scope=openid&client_id={id}&redirect_uri={uri}",
                        CLIENT,
                        REDIRECT_URI)
                .contentType(MediaType.APPLICATION_FORM_URLENCODED)
                .body(MultiValueMap.fromSingleValue(Map.of("username", CLIENT)))
                .retrieve()
                .toBodilessEntity()
                .getHeaders()
                .getLocation();
        return Objects.requireNonNull(UriComponentsBuilder.fromUri(Objects.requireNonNull(callback))
                .build()
                .getQueryParams()
                .getFirst("code"));
    }

    private String exchange(String code) {
        Map<?, ?> tokens = provider.post()
                .uri("/token")
                .headers(headers -> headers.setBasicAuth(CLIENT, "any-secret"))
                .contentType(MediaType.APPLICATION_FORM_URLENCODED)
                .body(MultiValueMap.fromSingleValue(
                        Map.of("grant_type", "authorization_code", "code", code, "redirect_uri", REDIRECT_URI)))
                .retrieve()
                .body(Map.class);
        return String.valueOf(Objects.requireNonNull(tokens).get("access_token"));
    }

    private void readUserinfo(String accessToken) {
        provider.get()
                .uri("/userinfo")
                .headers(headers -> headers.setBearerAuth(accessToken))
                .retrieve()
                .body(String.class);
    }
}
