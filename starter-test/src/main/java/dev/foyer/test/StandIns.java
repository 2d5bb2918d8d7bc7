package dev.foyer.test;

import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.provider.OAuthProvider;
import dev.foyer.core.provider.internal.AllowRules;
import dev.foyer.core.provider.internal.ClaimRules;
import dev.foyer.core.provider.preset.Preset;
import dev.foyer.core.provider.preset.PresetOptions;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Makes clients of the embedded provider: as a preset for those in the settings, as copies for those in code. */
final class StandIns implements Preset {

    static final String PRESET = "foyer-test";

    private final Supplier<String> issuer;

    StandIns(Supplier<String> issuer) {
        this.issuer = issuer;
    }

    static String clientId(String providerId) {
        return PRESET + "-" + providerId;
    }

    @Override
    public String name() {
        return PRESET;
    }

    @Override
    public void configure(OAuthProvider.Builder provider, PresetOptions options) {
        provider.issuer(issuer.get());
    }

    OAuthClient replace(OAuthClient real) {
        AllowRules rules = real.provider().internal().allow();
        ClaimRules trust = real.provider().internal().claims();
        OAuthProvider provider = OAuthProvider.builder(real.provider().id())
                .displayName(real.provider().displayName())
                .issuer(issuer.get())
                .allow(allow -> {
                    ifAny(rules.emails(), allow::emails);
                    ifAny(rules.emailDomains(), allow::emailDomains);
                    ifAny(rules.roles(), allow::roles);
                    ifAny(rules.tenants(), allow::tenants);
                    allow.anyone(rules.anyone());
                })
                .claims(claims -> {
                    claims.trustEmail(trust.trustEmail());
                    if (trust.trustRoles() != null) {
                        claims.trustRoles(trust.trustRoles());
                    }
                })
                .build();
        return OAuthClient.builder(provider)
                .clientId(clientId(provider.id()))
                .scopes(real.scopes())
                .build();
    }

    private static void ifAny(Set<String> values, Consumer<Set<String>> setting) {
        if (!values.isEmpty()) {
            setting.accept(values);
        }
    }
}
