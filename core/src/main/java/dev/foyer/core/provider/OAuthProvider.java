package dev.foyer.core.provider;

import dev.foyer.core.InvalidSettingsException;
import dev.foyer.core.internal.settings.Problems;
import dev.foyer.core.internal.text.Text;
import dev.foyer.core.provider.internal.Endpoint;
import dev.foyer.core.provider.internal.rules.EndpointRules;
import dev.foyer.core.provider.internal.rules.ProviderRules;
import dev.foyer.core.provider.internal.rules.RequestRules;
import dev.foyer.core.provider.internal.rules.TokenRules;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An OAuth 2.0 or OpenID Connect provider. Building one checks its settings and calls nobody.
 *
 * <pre>{@code
 * OAuthProvider.builder("partner").issuer("https://id.partner.example").build();
 * }</pre>
 */
public final class OAuthProvider {

    private final ProviderRules rules;

    private OAuthProvider(ProviderRules rules) {
        this.rules = rules;
    }

    /** The id names the provider in URLs, sessions and audit events: letters, digits, {@code -} and {@code _}. */
    public static Builder builder(String id) {
        return new Builder(id);
    }

    public String id() {
        return rules.id();
    }

    /** The name on the sign-in button. */
    public String displayName() {
        return rules.displayName();
    }

    /**
     * For Foyer's own packages. Not API.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // A standard tag that Error Prone does not know.
    public ProviderRules internal() {
        return rules;
    }

    @Override
    public String toString() {
        return "OAuthProvider[" + id() + "]";
    }

    /** Builds an {@link OAuthProvider}. Of two calls that set the same thing, the later wins. */
    public static final class Builder {

        private static final Logger log = LoggerFactory.getLogger(OAuthProvider.class);
        private static final Pattern ID = Pattern.compile("[\\w-]{1,64}");

        private final String id;
        private final EndpointSettings endpoints = new EndpointSettings();
        private final RequestSettings requests = new RequestSettings();
        private final TokenSettings tokens = new TokenSettings();
        private final JwksSettings jwks = new JwksSettings();
        private final ClaimSettings claims = new ClaimSettings();
        private final AllowSettings allow = new AllowSettings();
        private final BearerSettings bearer = new BearerSettings();
        private final LogoutSettings logout = new LogoutSettings();
        private final AssuranceSettings assurance = new AssuranceSettings();
        private @Nullable SecurityProfile profile;
        private @Nullable String displayName;
        private boolean login = true;
        private boolean connect;

        private Builder(String id) {
            this.id = id;
        }

        public Builder displayName(String displayName) {
            this.displayName = displayName.strip();
            return this;
        }

        /** With false nobody signs in there: it only gives tokens, and a token URL is all that it needs. Default: true. */
        public Builder login(boolean login) {
            this.login = login;
            return this;
        }

        /** Whether signed-in people can connect their accounts there, for the app to use. Default: false. */
        public Builder connect(boolean connect) {
            this.connect = connect;
            return this;
        }

        /** Makes this an OpenID provider, whose endpoints are discovered unless they are set. */
        public Builder issuer(String issuer) {
            endpoints.issuer(issuer);
            return this;
        }

        public Builder endpoints(Consumer<EndpointSettings> settings) {
            settings.accept(endpoints);
            return this;
        }

        public Builder requests(Consumer<RequestSettings> settings) {
            settings.accept(requests);
            return this;
        }

        public Builder tokens(Consumer<TokenSettings> settings) {
            settings.accept(tokens);
            return this;
        }

        public Builder jwks(Consumer<JwksSettings> settings) {
            settings.accept(jwks);
            return this;
        }

        public Builder claims(Consumer<ClaimSettings> settings) {
            settings.accept(claims);
            return this;
        }

        public Builder allow(Consumer<AllowSettings> settings) {
            settings.accept(allow);
            return this;
        }

        public Builder bearer(Consumer<BearerSettings> settings) {
            settings.accept(bearer);
            return this;
        }

        public Builder logout(Consumer<LogoutSettings> settings) {
            settings.accept(logout);
            return this;
        }

        public Builder assurance(Consumer<AssuranceSettings> settings) {
            settings.accept(assurance);
            return this;
        }

        /** Turns on all that the profile demands. If a later call weakens any of it, {@link #build} fails. */
        public Builder profile(SecurityProfile profile) {
            this.profile = Objects.requireNonNull(profile, "profile");
            Fapi2.turnOn(this);
            return this;
        }

        /**
         * Builds the provider.
         *
         * @throws InvalidSettingsException with all that is wrong
         */
        public OAuthProvider build() {
            Problems all = new Problems();
            all.check(
                    ID.matcher(id).matches(),
                    "providers." + Text.oneLine(id),
                    "needs an id of at most 64 letters, digits, - and _.");
            Problems problems = all.ofProvider(Text.oneLine(id));
            TokenRules tokenRules = tokens.build(endpoints.hasIssuer(), problems);
            EndpointRules endpointRules = endpoints.build(neededEndpoints(tokenRules), problems);
            RequestRules requestRules = requests.build(endpoints.hasIssuer(), tokenRules.idTokenValidation(), problems);
            ProviderRules rules = new ProviderRules(
                    id,
                    displayName != null ? displayName : capitalized(id),
                    login,
                    connect,
                    false,
                    endpointRules,
                    requestRules,
                    tokenRules,
                    jwks.build(problems),
                    claims.build(endpointRules, tokenRules, login, problems),
                    allow.build(problems),
                    logout.build(),
                    assurance.build(profile, requestRules, tokenRules, problems),
                    bearer.build(endpointRules, tokenRules, problems));
            if (rules.assurance().fapi2()) {
                Fapi2.refuseWeaker(rules, problems);
            }
            problems.check(
                    !tokenRules.allowsHmac() || rules.jwks().pins().isEmpty(),
                    "allow-hs",
                    "would let a token pass without a pinned key. Remove it, or jwks.pins.");
            problems.check(
                    login || requestRules.optionalScopes().isEmpty(),
                    "optional-scopes",
                    "would do nothing, since only a login asks for them and login is false. Move them to scopes, or remove them.");
            all.throwIfAny();
            if (!tokenRules.idTokenValidation()
                    && (tokens.limitsIdTokens() || !rules.jwks().pins().isEmpty())) {
                log.warn(
                        "Provider {} has no ID token that is validated, so allowed-algs, trusted-audiences and jwks.pins do nothing. Set issuer, or remove them.",
                        id);
            }
            return new OAuthProvider(rules);
        }

        private Set<Endpoint> neededEndpoints(TokenRules tokenRules) {
            if (!login && !connect) {
                return EnumSet.of(Endpoint.TOKEN);
            }
            if (login && !endpoints.hasIssuer()) {
                return EnumSet.of(Endpoint.AUTH, Endpoint.TOKEN, Endpoint.USERINFO);
            }
            return tokenRules.idTokenValidation()
                    ? EnumSet.of(Endpoint.AUTH, Endpoint.TOKEN, Endpoint.JWKS)
                    : EnumSet.of(Endpoint.AUTH, Endpoint.TOKEN);
        }

        private static String capitalized(String id) {
            return id.isEmpty() ? id : Character.toUpperCase(id.charAt(0)) + id.substring(1);
        }
    }
}
