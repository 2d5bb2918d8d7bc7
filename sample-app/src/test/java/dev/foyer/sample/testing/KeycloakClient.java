package dev.foyer.sample.testing;

import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.provider.OAuthProvider;
import dev.foyer.core.provider.preset.Preset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.http.HttpMethod;

/** A new client in the sample's realm, so that each test has settings of its own at the one Keycloak. */
public final class KeycloakClient {
    public static final String SECRET = "a-secret-that-is-long-enough-to-be-an-hmac-key";
    // Keycloak lets a localhost address without a port stand for every port.
    private static final String REDIRECT_URI = "http://localhost/oauth/callback/keycloak";

    private final String id = "client-" + UUID.randomUUID();

    private KeycloakClient(Map<String, Object> kind, Map<String, String> attributes) {
        Map<String, String> allAttributes = new HashMap<>(Map.of(
                "pkce.code.challenge.method",
                "S256",
                "post.logout.redirect.uris",
                "http://localhost/oauth/signed-out"));
        allAttributes.putAll(attributes);
        Map<String, Object> client = new HashMap<>(kind);
        client.put("clientId", id);
        client.put("redirectUris", List.of(REDIRECT_URI));
        client.put("attributes", allAttributes);
        client.put("protocolMappers", List.of(audience(id)));
        Keycloak.shared().admin(HttpMethod.POST, "/realms/foyer/clients", client);
    }

    public static KeycloakClient registerPublic() {
        return new KeycloakClient(Map.of("publicClient", true), Map.of());
    }

    /** Both arguments are in Keycloak's words, such as {@code client-jwt} and {@code jwks.url}. */
    public static KeycloakClient register(String authenticator, Map<String, String> attributes) {
        return new KeycloakClient(
                Map.of("publicClient", false, "clientAuthenticatorType", authenticator, "secret", SECRET), attributes);
    }

    /** This client for core, still without credentials. */
    public OAuthClient.Builder builder(Consumer<OAuthProvider.Builder> settings) {
        OAuthProvider.Builder provider = Preset.named("keycloak")
                .builder("keycloak", Map.of("base-url", Keycloak.shared().baseUrl(), "realm", "foyer"));
        settings.accept(provider);
        return OAuthClient.builder(provider.build()).clientId(id).redirectUri(REDIRECT_URI);
    }

    /** This client for a {@link RunningApp}. Each setting is {@code name=value}, under the provider's prefix. */
    public List<String> settings(String... more) {
        Stream<String> own = Stream.of("base-url=" + Keycloak.shared().baseUrl(), "realm=foyer", "client-id=" + id);
        return Stream.concat(own, Stream.of(more))
                .map(setting -> "foyer.providers.keycloak." + setting)
                .toList();
    }

    /** Keycloak calls an access token inactive if the client that asks is not in its audience. */
    static Map<String, Object> audience(String clientId) {
        return Map.of(
                "name", "audience",
                "protocol", "openid-connect",
                "protocolMapper", "oidc-audience-mapper",
                "config", Map.of("included.client.audience", clientId, "access.token.claim", "true"));
    }
}
