package dev.foyer.benchmarks.app;

import dev.foyer.core.client.ClientDirectory;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.provider.OAuthProvider;
import dev.foyer.web.OAuthApis;
import dev.foyer.web.OAuthSession;
import java.net.http.HttpClient;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Profile;
import org.springframework.core.env.Environment;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

/** With Foyer's defaults. */
@SpringBootApplication
class Shop {

    record Person(String id, String name) {}

    public static void main(String[] args) {
        SpringApplication.run(Shop.class, args);
    }

    @RestController
    @Profile("!api & !token")
    static class SignedIn {
        @GetMapping("/me")
        Person me(OAuthSession session) {
            return new Person(session.user().id(), session.user().name());
        }
    }

    /** Also reads the access token, which a stored session keeps packed. */
    @RestController
    @Profile("token")
    static class TokenReader {
        @GetMapping("/me")
        Person me(OAuthSession session) {
            return new Person(
                    session.accessToken().substring(0, 36), session.user().name());
        }
    }

    /** Passes on what an API answers. */
    @RestController
    @Profile("api")
    static class ApiCaller {
        private final RestClient people;

        ApiCaller(OAuthApis apis, Environment settings) {
            people = settings.matchesProfiles("fixed-header")
                    ? withFixedHeader(apis.accessToken("people"), settings)
                    : apis.restClient("people");
        }

        @GetMapping("/me")
        @Nullable
        String me() {
            return people.get().uri("/userinfo").retrieve().body(String.class);
        }

        private static RestClient withFixedHeader(String token, Environment settings) {
            JdkClientHttpRequestFactory connections = new JdkClientHttpRequestFactory(
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build());
            connections.setReadTimeout(Duration.ofSeconds(60));
            return RestClient.builder()
                    .requestFactory(connections)
                    .baseUrl(settings.getRequiredProperty("issuer"))
                    .defaultHeader("Authorization", "Bearer " + token)
                    .build();
        }
    }

    /** Every host is this one customer's. */
    @Component
    @Profile("directory")
    static class OneCustomer implements ClientDirectory {
        private final String issuer;

        OneCustomer(Environment settings) {
            issuer = settings.getRequiredProperty("issuer");
        }

        @Override
        public OAuthClient find(String id) {
            return OAuthClient.builder(OAuthProvider.builder(id).issuer(issuer).build())
                    .clientId("shop")
                    .clientSecret("secret")
                    .build();
        }

        @Override
        public String providerForHost(String host) {
            return "acme";
        }
    }
}
