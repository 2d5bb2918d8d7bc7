package dev.foyer.core.client;

import dev.foyer.core.InvalidSettingsException;
import dev.foyer.core.client.internal.Credentials;
import dev.foyer.core.client.internal.Decryption;
import dev.foyer.core.internal.settings.AuthParameters;
import dev.foyer.core.internal.settings.Problems;
import dev.foyer.core.internal.text.Text;
import dev.foyer.core.provider.EncryptedReply;
import dev.foyer.core.provider.OAuthProvider;
import dev.foyer.core.provider.internal.rules.ProviderRules;
import java.net.URI;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The app's registration at one provider.
 *
 * <pre>{@code
 * OAuthClient.builder(provider).clientId("shop").clientSecret(secret).redirectUri("https://shop.example/back").build();
 * }</pre>
 */
public final class OAuthClient {

    private final OAuthProvider provider;
    private final String clientId;
    private final Credentials credentials;
    private final Set<String> scopes;
    private final @Nullable URI redirectUri;

    private OAuthClient(Builder builder) {
        Problems problems = new Problems().ofProvider(builder.provider.id());
        ProviderRules rules = builder.provider.internal();
        this.provider = builder.provider;
        this.clientId = builder.clientId;
        this.credentials = new Credentials(
                new Credentials.Given(
                        builder.clientSecret,
                        builder.clientSecretFile,
                        builder.clientAssertionFile,
                        builder.privateKey,
                        builder.privateKeyKid,
                        builder.assertionAlg),
                Decryption.read(builder.decryptionKey, builder.requireEncrypted, rules, problems),
                rules,
                problems);
        this.scopes = scopes(builder.scopes, rules, problems);
        this.redirectUri = problems.urlOrPath(builder.redirectUri, "redirect-uri");
        problems.check(!clientId.isEmpty(), "client-id", Problems.MISSING_CLIENT_ID);

        problems.throwIfAny();
    }

    public static Builder builder(OAuthProvider provider) {
        return new Builder(provider);
    }

    public OAuthProvider provider() {
        return provider;
    }

    public String clientId() {
        return clientId;
    }

    /** The scopes that a login asks for. */
    public Set<String> scopes() {
        return scopes;
    }

    /** A full URL, or a path on the app's address. Null where the starter uses its usual path. */
    public @Nullable URI redirectUri() {
        return redirectUri;
    }

    /**
     * For Foyer's own packages. Not API.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // A standard tag that Error Prone does not know.
    public Credentials internal() {
        return credentials;
    }

    @Override
    public String toString() {
        return "OAuthClient[provider=" + provider.id() + ", clientId=" + clientId + "]";
    }

    private static Set<String> scopes(@Nullable Set<String> asked, ProviderRules provider, Problems problems) {
        Set<String> scopes = new LinkedHashSet<>();
        if (provider.tokens().idTokenRequired()) {
            scopes.add("openid");
        }
        List<String> standard =
                provider.endpoints().issuer() != null ? List.of("openid", "profile", "email") : List.of();
        scopes.addAll(
                asked != null
                        ? asked
                        : Objects.requireNonNullElse(provider.requests().scopes(), standard));
        AuthParameters.checkScopes(scopes, "scopes", problems);
        return Collections.unmodifiableSet(scopes);
    }

    /** Builds an {@link OAuthClient}. */
    public static final class Builder {

        private final OAuthProvider provider;
        private String clientId = "";
        private @Nullable String clientSecret;
        private @Nullable Path clientSecretFile;
        private @Nullable Path clientAssertionFile;
        private @Nullable Set<String> scopes;
        private @Nullable String redirectUri;
        private @Nullable String privateKey;
        private @Nullable String privateKeyKid;
        private @Nullable String assertionAlg;
        private @Nullable String decryptionKey;
        private @Nullable Set<EncryptedReply> requireEncrypted;

        private Builder(OAuthProvider provider) {
            this.provider = provider;
        }

        public Builder clientId(String clientId) {
            this.clientId = clientId.strip();
            return this;
        }

        /** A client without a secret is a public client, and needs PKCE. */
        public Builder clientSecret(String clientSecret) {
            this.clientSecret = clientSecret.isBlank() ? null : clientSecret.strip();
            return this;
        }

        /** In place of {@link #clientSecret}: a file that is read at each use, so that the secret rotates with no restart. */
        public Builder clientSecretFile(Path file) {
            this.clientSecretFile = file;
            return this;
        }

        /** A workload identity in place of a secret: a file with a JWT that the platform keeps fresh (RFC 7523). */
        public Builder clientAssertionFile(Path file) {
            this.clientAssertionFile = file;
            return this;
        }

        /**
         * Each item may hold several scopes, joined by spaces or commas. {@code openid} is added where an ID token is
         * required. Default: the provider's.
         */
        public Builder scopes(Collection<String> scopes) {
            this.scopes = Text.words(scopes);
            return this;
        }

        /**
         * The key for {@code private_key_jwt} and request objects: PKCS#8, PKCS#1 or SEC1 as PEM text, or a JWK. If the PEM
         * also holds a certificate, assertions carry its thumbprints.
         */
        public Builder privateKey(String pemOrJwk) {
            this.privateKey = pemOrJwk;
            return this;
        }

        /** Default: the JWK's own id, or else the key's thumbprint (RFC 7638). */
        public Builder privateKeyKid(String keyId) {
            this.privateKeyKid = keyId.strip();
            return this;
        }

        /** Default: the usual one for the key (RS256, ES256, ES384, ES512 or EdDSA), or HS256 for a secret. */
        public Builder assertionAlg(String algorithm) {
            this.assertionAlg = algorithm.strip();
            return this;
        }

        /** An RSA or EC key for what the provider encrypts, in the forms of {@link #privateKey} but another key. */
        public Builder decryptionKey(String pemOrJwk) {
            this.decryptionKey = pemOrJwk;
            return this;
        }

        /** What is refused unless it is encrypted. Default: with a decryption key, the ID token. */
        public Builder requireEncrypted(Collection<EncryptedReply> replies) {
            this.requireEncrypted = Set.copyOf(replies);
            return this;
        }

        /** A full URL. With the starter it may be a path such as {@code /back}, on the address that the app has. */
        public Builder redirectUri(String redirectUri) {
            this.redirectUri = redirectUri;
            return this;
        }

        /**
         * Builds the client.
         *
         * @throws InvalidSettingsException with all that is wrong
         */
        public OAuthClient build() {
            return new OAuthClient(this);
        }
    }
}
