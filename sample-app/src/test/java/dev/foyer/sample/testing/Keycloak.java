package dev.foyer.sample.testing;

import java.nio.file.Path;
import java.util.Map;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.util.MultiValueMap;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.client.RestClient;
import org.testcontainers.DockerClientFactory;
import tools.jackson.databind.JsonNode;

/**
 * A real Keycloak on 127.0.0.1 with the sample's realm. It starts on first use and stops with the JVM.
 *
 * <p>{@code -Dkeycloak.url=http://127.0.0.1:8180} uses one that already runs, such as that of the compose file.
 */
public final class Keycloak {
    static final Path REALM_FILE = Path.of("keycloak", "foyer-realm.json");
    private static final String ADMIN = "admin";
    static final Map<String, String> ENVIRONMENT = Map.of(
            "KC_BOOTSTRAP_ADMIN_USERNAME", ADMIN,
            "KC_BOOTSTRAP_ADMIN_PASSWORD", ADMIN,
            "JAVA_OPTS_APPEND", "-XX:TieredStopAtLevel=1");

    private static final SingletonSupplier<Keycloak> SHARED = SingletonSupplier.of(() -> new Keycloak(start()));

    private final String baseUrl;
    private final RestClient http = RestClient.create();

    private Keycloak(String baseUrl) {
        this.baseUrl = baseUrl;
    }

    public static Keycloak shared() {
        return SHARED.obtain();
    }

    public String baseUrl() {
        return baseUrl;
    }

    /** Calls the admin REST API at a path such as {@code /realms/foyer/clients}. The body and the reply may be null. */
    public JsonNode admin(HttpMethod method, String path, Object body) {
        RestClient.RequestBodySpec request = http.method(method)
                .uri(baseUrl + "/admin" + path)
                .headers(headers -> headers.setBearerAuth(adminToken()));
        if (body != null) {
            request.contentType(MediaType.APPLICATION_JSON).body(body);
        }
        return request.retrieve().body(JsonNode.class);
    }

    /** Fills in Keycloak's login form. In the sample's realm each password is the username. */
    public void signIn(Chromium browser, String username) {
        browser.awaitUrlStartingWith(baseUrl);
        browser.type("#username", username);
        browser.type("#password", username);
        browser.click("#kc-login");
    }

    private String adminToken() {
        Map<String, String> form =
                Map.of("grant_type", "password", "client_id", "admin-cli", "username", ADMIN, "password", ADMIN);
        return http.post()
                .uri(baseUrl + "/realms/master/protocol/openid-connect/token")
                .contentType(MediaType.APPLICATION_FORM_URLENCODED)
                .body(MultiValueMap.fromSingleValue(form))
                .retrieve()
                .body(JsonNode.class)
                .get("access_token")
                .asString();
    }

    private static String start() {
        String running = System.getProperty("keycloak.url");
        if (running != null) {
            return running;
        }
        String version = System.getProperty("keycloak.version");
        return DockerClientFactory.instance().isDockerAvailable()
                ? KeycloakContainer.start(version)
                : KeycloakProcess.start(version);
    }
}
