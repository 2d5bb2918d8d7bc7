package com.example.notes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.springframework.cloud.gateway.server.mvc.filter.BeforeFilterFunctions.uri;
import static org.springframework.cloud.gateway.server.mvc.handler.GatewayRouterFunctions.route;
import static org.springframework.cloud.gateway.server.mvc.handler.HandlerFunctions.http;

import com.nimbusds.jwt.JWTParser;
import dev.foyer.web.OAuthApis;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;

/** The recipe of single-page-apps.md, in an app with Foyer's own settings and no chain. */
@SpringBootTest(
        classes = GatewayTest.Gateway.class,
        webEnvironment = SpringBootTest.WebEnvironment.DEFINED_PORT,
        properties = {
            "spring.config.name=none",
            "spring.cloud.compatibility-verifier.enabled=false",
            "server.address=127.0.0.1",
            "server.port=${NOTES_PORT}",
            "foyer.providers.work.issuer=${KEYCLOAK_URL}/realms/notes",
            "foyer.providers.work.client-id=notes",
            "foyer.providers.work.client-secret=secret-of-notes",
            "foyer.providers.work.redirect-uri=/login/oauth2/code/keycloak"
        })
@DirtiesContext
class GatewayTest {

    private static final String ORDERS = EchoApi.URL;

    @EnableAutoConfiguration
    static class Gateway {
        @Bean
        RouterFunction<ServerResponse> orders(OAuthApis apis) {
            return route("orders")
                    .route(request -> request.path().startsWith("/api/"), http())
                    .before(uri(ORDERS))
                    .before(request -> ServerRequest.from(request)
                            .headers(headers -> {
                                headers.remove("Cookie");
                                headers.setBearerAuth(apis.accessToken("orders"));
                            })
                            .build())
                    .build();
        }
    }

    @DynamicPropertySource
    static void api(DynamicPropertyRegistry settings) {
        settings.add("foyer.apis.orders.base-url", () -> ORDERS);
    }

    @Test
    void relaysOneFreshTokenAndNoCookieForParallelCalls() throws ParseException {
        assertThat(new Browser().fetch("/api/orders").statusCode()).isEqualTo(401);
        Browser browser = new Browser();
        String earlier = browser.signIn(browser.open("/api/orders"), "alice").body();
        Instant expiry = JWTParser.parse(earlier.split(" ", -1)[1])
                .getJWTClaimsSet()
                .getExpirationTime()
                .toInstant();
        await().atMost(Duration.ofMinutes(1)).until(() -> Instant.now().isAfter(expiry));

        assertThat(browser.fetchInParallel("/api/orders").stream()
                        .map(HttpResponse::body)
                        .distinct())
                .singleElement()
                .asString()
                .matches("Bearer ey\\S+ null")
                .isNotEqualTo(earlier);
    }

    @Test
    void isWhatTheDocsSay() throws IOException {
        String page = Files.readString(Path.of(System.getProperty("docs"), "guides/single-page-apps.md"));
        String recipe = page.substring(page.indexOf("RouterFunction<ServerResponse> orders"))
                .split("```", 2)[0];

        assertThat(Files.readString(Path.of("src/test/java/com/example/notes/GatewayTest.java")))
                .containsIgnoringWhitespaces(recipe);
    }
}
