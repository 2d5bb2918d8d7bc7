package dev.foyer.core.bridge.internal;

import dev.foyer.core.account.ConnectedAccount;
import dev.foyer.core.flow.internal.admission.AdmissionFacts;
import dev.foyer.core.flow.internal.callback.Login;
import dev.foyer.core.internal.crypto.RandomValues;
import dev.foyer.core.internal.settings.Demand;
import dev.foyer.core.internal.text.JsonObject;
import dev.foyer.core.provider.OAuthProvider;
import dev.foyer.core.provider.internal.rules.AllowRules;
import dev.foyer.core.provider.internal.rules.ProviderRules;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Signs in people whom no provider has vouched for. Only the test kit may use it. */
public final class TestKitBridge {

    private TestKitBridge() {}

    /** Gives a stand-in for a provider the real one's login, optional scopes, allow rules and trust settings. */
    public static void copyAdmission(OAuthProvider real, OAuthProvider.Builder standIn) {
        ProviderRules provider = real.internal();
        AllowRules rules = provider.allow();
        standIn.login(provider.login()).connect(provider.connect());
        standIn.requests(requests -> requests.optionalScopes(provider.requests().optionalScopes()));
        standIn.bearer(bearer -> ifAny(
                provider.bearer().audiences(),
                audiences ->
                        bearer.audiences(audiences).introspect(provider.bearer().introspect())));
        standIn.allow(allow -> {
            ifAny(rules.emails(), allow::emails);
            ifAny(rules.emailDomains(), allow::emailDomains);
            ifAny(rules.roles(), allow::roles);
            ifAny(rules.tenants(), allow::tenants);
            allow.anyone(rules.anyone());
        });
        standIn.claims(claims -> {
            claims.trustEmail(provider.claims().trustEmail());
            Optional.ofNullable(provider.claims().trustRoles()).ifPresent(claims::trustRoles);
        });
    }

    /** The person whom these claims describe, or null if they name none. */
    public static OAuthUser.@Nullable Builder readUser(OAuthProvider provider, Map<String, Object> claims) {
        return provider.internal().claims().mapping().read(provider.id(), claims, List.of(new JsonObject(claims)));
    }

    /** Returns the id of a session that passes the allow rules, and keeps its roles whatever is trusted. */
    public static String startSession(SessionBridge sessions, OAuthToken token) {
        AllowRules rules =
                sessions.providers.get(token.user().provider()).provider().allow();
        Stream<String> emails = Stream.concat(
                rules.emails().stream(), rules.emailDomains().stream().map("anyone@"::concat));
        String tenant = rules.tenants().stream().findAny().orElse(null);
        AdmissionFacts facts = new AdmissionFacts(
                emails.findAny().orElse(null),
                false,
                false,
                tenant,
                token.user().roles(),
                rules.roles());
        Login login = new Login(
                token, facts, RandomValues.traceId(), token.issuedAt(), token.issuedAt(), Demand.NONE, Set.of(), "/");
        return sessions.wiring.start().start(login, null);
    }

    public static Set<String> audiencesOf(OAuthProvider provider) {
        return provider.internal().bearer().audiences();
    }

    public static ConnectedAccount connect(AccountBridge accounts, OAuthUser owner, OAuthToken token) {
        return accounts.registry.connect(owner, token, RandomValues.traceId());
    }

    private static void ifAny(Set<String> values, Consumer<Set<String>> setting) {
        if (!values.isEmpty()) {
            setting.accept(values);
        }
    }
}
