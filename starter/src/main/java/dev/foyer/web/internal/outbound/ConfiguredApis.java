package dev.foyer.web.internal.outbound;

import dev.foyer.autoconfigure.internal.client.ApiRules;
import dev.foyer.core.account.ConnectedAccount;
import dev.foyer.core.bridge.internal.ApiBridge;
import dev.foyer.core.bridge.internal.ApiCall;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.text.Text;
import dev.foyer.web.OAuthApis;
import dev.foyer.web.internal.api.ApiClients;
import dev.foyer.web.internal.api.TokenPresentation;
import dev.foyer.web.internal.carry.PersonOfThread;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.springframework.http.client.ClientHttpRequestInterceptor;
import org.springframework.web.client.RestClient;

/** The {@link OAuthApis} bean. It needs no engine before the first call, so the app's mappers and listeners can inject it. */
public final class ConfiguredApis implements OAuthApis {
    private final Map<String, NamedApi> byName = new LinkedHashMap<>();
    private final Map<String, RestClient> made = new ConcurrentHashMap<>();
    private final ApiClients clients;

    public ConfiguredApis(
            Collection<ApiRules> apis, Supplier<ApiBridge> tokens, PersonOfThread person, ApiClients clients) {
        apis.forEach(api ->
                byName.put(letters(api.name()), new NamedApi(api, BaseUrl.of(api.baseUrl()), tokens, person, null)));
        this.clients = clients;
    }

    @Override
    public RestClient restClient(String name) {
        NamedApi api = named(name);
        return made.computeIfAbsent(
                api.rules().name(), first -> clients.with(api, api.rules().baseUrl()));
    }

    @Override
    public RestClient restClient(String name, ConnectedAccount account) {
        NamedApi api = named(name).as(account);
        return clients.with(api, api.rules().baseUrl());
    }

    @Override
    public String accessToken(String name) {
        ApiCall call = named(name).call(null);
        if (call.needsProof()) {
            throw ErrorCode.TOKEN_TYPE_NOT_ALLOWED.exception(
                    "The token is bound by DPoP, and works only with a proof. Use restClient or interceptor.");
        }
        return call.accessToken();
    }

    @Override
    public ClientHttpRequestInterceptor interceptor(String name) {
        return TokenPresentation.asInterceptor(named(name));
    }

    boolean has(String name) {
        return byName.containsKey(letters(name));
    }

    void configure(String name, RestClient.Builder client) {
        NamedApi api = named(name);
        client.baseUrl(api.rules().baseUrl().toString()).requestFactory(ApiClients.connectingWith(api));
    }

    private NamedApi named(String name) {
        NamedApi api = byName.get(letters(name));
        if (api == null) {
            throw ErrorCode.API_UNKNOWN.exception(
                    "No API has the name " + Text.quote(name) + ". The names under foyer.apis are "
                            + byName.values().stream()
                                    .map(known -> known.rules().name())
                                    .toList() + ".");
        }
        return api;
    }

    /** A name from an environment variable has lost its dashes and its case. */
    private static String letters(String name) {
        return name.replace("-", "").replace("_", "").toLowerCase(Locale.ROOT);
    }
}
