package dev.foyer.core.client.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.Text;
import dev.foyer.core.provider.TokenAuthStyle;
import dev.foyer.core.provider.internal.Discovery;
import dev.foyer.core.provider.internal.Endpoint;
import dev.foyer.core.provider.internal.ProviderMetadata;
import dev.foyer.core.provider.internal.ProviderRules;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.List;

/** Starts requests that carry the client's credentials (RFC 6749 section 2.3). */
public final class ClientAuthentication {

    private final OAuthClient client;
    private final Discovery discovery;

    public ClientAuthentication(OAuthClient client, Discovery discovery) {
        this.client = client;
        this.discovery = discovery;
    }

    public ClientRequest requestTo(Endpoint endpoint) {
        ProviderMetadata metadata = discovery.metadata();
        ClientRequest request = new ClientRequest(metadata.url(endpoint));
        String secret = client.internal().secret();
        if (secret == null) {
            return request.field("client_id", client.clientId());
        }
        return switch (style(metadata)) {
            case HEADER -> withBasic(request, secret);
            case BODY -> request.field("client_id", client.clientId()).secretField("client_secret", secret);
        };
    }

    private TokenAuthStyle style(ProviderMetadata metadata) {
        ProviderRules provider = client.provider().internal();
        TokenAuthStyle chosen = provider.requests().tokenAuthStyle();
        List<String> offered = metadata.authMethods();
        if (chosen != null) {
            return chosen;
        }
        if (offered.isEmpty() || offered.contains("client_secret_basic")) {
            return TokenAuthStyle.HEADER;
        }
        if (offered.contains("client_secret_post")) {
            return TokenAuthStyle.BODY;
        }
        throw ErrorCode.NO_COMMON_AUTH_STYLE.exception(
                "The provider offers only the client authentication methods " + Text.quote(offered) + ". Set "
                        + provider.setting("token-auth-style") + " to the one that this client is registered with.");
    }

    // Section 2.3.1: both parts are form-encoded first, or a colon in the id would move the boundary.
    private ClientRequest withBasic(ClientRequest request, String secret) {
        String pair = URLEncoder.encode(client.clientId(), UTF_8) + ":" + URLEncoder.encode(secret, UTF_8);
        String encoded = Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
        return request.secret(secret).secret(encoded).secretHeader("Authorization", "Basic " + encoded);
    }
}
