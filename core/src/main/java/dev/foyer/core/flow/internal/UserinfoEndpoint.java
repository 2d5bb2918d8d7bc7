package dev.foyer.core.flow.internal;

import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.audit.internal.AuditTrail;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.JsonObject;
import dev.foyer.core.internal.Urls;
import dev.foyer.core.internal.http.ProviderHttp;
import dev.foyer.core.internal.http.Reply;
import dev.foyer.core.provider.internal.Discovery;
import dev.foyer.core.provider.internal.Endpoint;
import dev.foyer.core.provider.internal.ProviderRules;
import java.net.URI;
import java.util.Map;
import java.util.Objects;

/** Asks the provider about the owner of an access token (OpenID Connect Core 1.0, section 5.3). */
final class UserinfoEndpoint {

    private final ProviderRules provider;
    private final Discovery discovery;
    private final ProviderHttp http;

    UserinfoEndpoint(ProviderRules provider, Discovery discovery, ProviderHttp http) {
        this.provider = provider;
        this.discovery = discovery;
        this.http = http;
    }

    boolean isRequired() {
        return Objects.requireNonNullElseGet(
                provider.claims().userinfoRequired(), () -> discovery.metadata().has(Endpoint.USERINFO));
    }

    JsonObject fetch(String accessToken, AuditTrail trail) {
        URI url = discovery.metadata().url(Endpoint.USERINFO);
        Reply reply = http.get(url, Map.of("Authorization", "Bearer " + accessToken));
        if (!reply.isSuccess()) {
            throw ErrorCode.USERINFO_FAILED.exception(
                    Urls.describe(url) + " " + reply.describe() + ". Check the client's scopes, or set "
                            + provider.setting("userinfo-required") + " to false if the ID token says enough.");
        }
        JsonObject userinfo = reply.json();
        if (userinfo == null) {
            throw ErrorCode.USERINFO_INVALID.exception(Urls.describe(url) + " " + reply.describeBadJson() + ". Check "
                    + provider.setting("userinfo-url") + ".");
        }
        trail.record(AuditEvent.Type.USERINFO_FETCHED);
        return userinfo;
    }
}
