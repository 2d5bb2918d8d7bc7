package dev.foyer.core.client.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.KeyLengthException;
import com.nimbusds.jose.crypto.MACSigner;
import dev.foyer.core.internal.Problems;
import dev.foyer.core.provider.TokenAuthStyle;
import dev.foyer.core.provider.internal.ClientAuthRules;
import dev.foyer.core.provider.internal.ProviderRules;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a client can prove its identity with, checked against what its provider asks for. */
public final class Credentials {

    public static final String MISSING_CLIENT_ID = "is missing. Set it to the id that the provider gave this app.";

    private static final int MIN_HMAC_BYTES = 32;

    private final @Nullable String secret;
    private final @Nullable JwtSigner signer;
    private final @Nullable Map<String, Object> publicKey;

    /** The settings as they were given. */
    public record Given(
            @Nullable String secret,
            @Nullable String privateKey,
            @Nullable String keyId,
            @Nullable String algorithm) {
        @Override
        public String toString() {
            return "Given[hidden]";
        }
    }

    public Credentials(Given given, ProviderRules provider, Problems problems) {
        ClientAuthRules rules = provider.requests().clientAuth();
        // A ready-made secret takes the place of one that would be signed.
        boolean signsSecret = rules.secretIssuer() != null && (given.secret() == null || given.privateKey() != null);
        boolean needsKey = rules.style() == TokenAuthStyle.PRIVATE_KEY_JWT || signsSecret;
        ClientKey key = given.privateKey() == null
                ? null
                : ClientKey.read(given.privateKey(), given.keyId(), given.algorithm(), problems);
        problems.check(
                !needsKey || given.privateKey() != null,
                "private-key",
                "is missing. Set it to PEM text, or to a location such as file:key.pem.");
        problems.check(
                needsKey || given.privateKey() == null,
                "token-auth-style",
                "must be private-key-jwt for private-key to be used. Set it, or remove the key.");
        problems.check(
                !signsSecret || given.keyId() != null,
                "private-key-kid",
                "is missing. Set it to the id that the provider gave the key.");

        this.secret = given.secret();
        this.publicKey = key == null || signsSecret ? null : key.publicJwk();
        this.signer = key != null
                ? key.signer()
                : rules.style() == TokenAuthStyle.CLIENT_SECRET_JWT ? hmacSigner(given, problems) : null;
        problems.check(
                given.algorithm() == null || needsKey || rules.style() == TokenAuthStyle.CLIENT_SECRET_JWT,
                "assertion-alg",
                "has no use without a token-auth-style that signs a JWT. Remove it.");
        if (provider.tokens().allowsHmac()) {
            checkHmacSecret("allow-hs", problems);
        }
        if (secret == null && !needsKey) {
            problems.check(
                    rules.style() != TokenAuthStyle.HEADER,
                    "client-secret",
                    "is missing, and token-auth-style header needs it. Set it.");
            problems.check(
                    provider.requests().pkce() != null,
                    "client-secret",
                    "is missing, and a client without one needs PKCE. Set it, or turn use-pkce on.");
        }
    }

    public @Nullable String secret() {
        return secret;
    }

    /** The JWK that a provider verifies this client's assertions with. */
    public @Nullable Map<String, Object> publicKey() {
        return publicKey;
    }

    @Nullable
    JwtSigner signer() {
        return signer;
    }

    private @Nullable JwtSigner hmacSigner(Given given, Problems problems) {
        checkHmacSecret("token-auth-style client-secret-jwt", problems);
        try {
            MACSigner mac = new MACSigner(Objects.requireNonNullElse(given.secret(), ""));
            JWSAlgorithm algorithm =
                    JwtSigner.choose(given.algorithm(), JWSAlgorithm.HS256, mac.supportedJWSAlgorithms(), problems);
            return new JwtSigner(
                    new JWSHeader.Builder(algorithm).type(JOSEObjectType.JWT).build(), mac);
        } catch (KeyLengthException e) {
            return null;
        }
    }

    private void checkHmacSecret(String purpose, Problems problems) {
        problems.check(
                secret != null && secret.getBytes(UTF_8).length >= MIN_HMAC_BYTES,
                "client-secret",
                "must have " + MIN_HMAC_BYTES + " bytes or more for " + purpose
                        + ". Get a longer one from the provider.");
    }

    @Override
    public String toString() {
        return "Credentials[hidden]";
    }
}
