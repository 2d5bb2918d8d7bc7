package dev.foyer.core.provider.internal.signature;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObject;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.JWSVerifier;
import com.nimbusds.jose.crypto.MACVerifier;
import com.nimbusds.jose.jwk.OctetKeyPair;
import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.text.Json;
import dev.foyer.core.internal.text.JsonObject;
import dev.foyer.core.internal.text.Text;
import dev.foyer.core.provider.internal.Issuer;
import dev.foyer.core.provider.internal.SignedKind;
import dev.foyer.core.provider.internal.discovery.Discovery;
import dev.foyer.core.provider.internal.rules.ProviderRules;
import java.text.ParseException;
import java.time.Instant;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Verifies that a JWT was signed by the provider (RFC 7515, with the advice of RFC 8725). */
public record SignatureCheck(
        ProviderRules provider,
        Discovery discovery,
        ProviderKeys keys,
        Supplier<@Nullable String> clientSecret,
        boolean unsafeSkip) {

    public SignedToken verify(String jwt, SignedKind kind) {
        JWSObject jws = parse(jwt, kind);
        JWSHeader header = jws.getHeader();
        if (!allowed(kind).contains(header.getAlgorithm().getName())) {
            throw algorithmNotAllowed(header.getAlgorithm().getName(), kind);
        }
        if (header.getCriticalParams() != null) {
            throw ErrorCode.ID_TOKEN_CRITICAL_HEADER.exception(
                    "The token marks the headers " + Text.quote(header.getCriticalParams())
                            + " as critical, and Foyer knows no such extension. Turn it off at the provider.");
        }
        SigningKey key = unsafeSkip ? null : checkSignature(jws);
        JsonObject claims = Json.parseObject(jws.getPayload().toBytes());
        if (claims == null) {
            throw malformed();
        }
        String type = header.getType() == null ? "" : header.getType().getType().toLowerCase(Locale.ROOT);
        String algorithm = key != null && key.jwk() instanceof OctetKeyPair edwards
                ? edwards.getCurve().getName()
                : header.getAlgorithm().getName();
        // The name EdDSA covers two curves, of which FAPI 2.0 allows one.
        if (provider.assurance().fapi2() && algorithm.equals("Ed448")) {
            throw algorithmNotAllowed(algorithm, kind);
        }
        Issuer keyIssuer = key == null || key.issuer() == null ? null : new Issuer(key.issuer());
        return new SignedToken(algorithm, type.replaceFirst("^application/", ""), claims, keyIssuer);
    }

    private JWSObject parse(String jwt, SignedKind kind) {
        JOSEObject parsed;
        try {
            parsed = JOSEObject.parse(jwt);
        } catch (ParseException | RuntimeException e) {
            throw malformed();
        }
        if (parsed instanceof JWSObject jws) {
            return jws;
        }
        throw algorithmNotAllowed(parsed.getHeader().getAlgorithm().getName(), kind);
    }

    private List<String> allowed(SignedKind kind) {
        return provider.tokens().algorithmsAmong(discovery.metadata().algorithmsListedFor(kind));
    }

    /** The provider's key that signed; null if the client's secret did. */
    private @Nullable SigningKey checkSignature(JWSObject jws) {
        JWSHeader header = jws.getHeader();
        // Never with a published key as the secret: that is the classic way to forge a token.
        if (JWSAlgorithm.Family.HMAC_SHA.contains(header.getAlgorithm())) {
            checkHmac(jws);
            return null;
        }
        // Remembered, so that the signature is verified once and not again for the result.
        IdentityHashMap<KeySet, Optional<SigningKey>> signers = new IdentityHashMap<>();
        Function<KeySet, Optional<SigningKey>> signerIn = set -> signers.computeIfAbsent(set, same -> signer(set, jws));
        Instant arrival = keys.now();
        KeySet current = keys.keys(cached -> signerIn.apply(cached).isPresent());
        SigningKey signer = signerIn.apply(current).orElse(null);
        if (signer != null) {
            return signer;
        }
        if (current.keys().stream().noneMatch(key -> key.fits(header))) {
            throw ErrorCode.ID_TOKEN_KEY_UNKNOWN.exception(
                    "No trusted key of the provider fits the token (kid " + Text.quote(header.getKeyID()) + ", alg "
                            + header.getAlgorithm() + ")." + current.describeRefused(header.getKeyID()) + " Check "
                            + provider.setting("jwks-url") + " and any pins.");
        }
        // A new key may have the old one's id, or neither may have any.
        if (current.fetchedAt().isBefore(arrival)) {
            throw ErrorCode.ID_TOKEN_KEY_UNKNOWN.exception(
                    "No key that the provider had a moment ago verifies the token. If it has no newer one, check "
                            + provider.setting("jwks-url") + ".");
        }
        throw ErrorCode.ID_TOKEN_SIGNATURE_INVALID.exception(
                "The token's signature is not the provider's. Check " + provider.setting("jwks-url") + ".");
    }

    private void checkHmac(JWSObject jws) {
        try {
            if (verifies(new MACVerifier(Objects.requireNonNull(clientSecret.get())), jws)) {
                return;
            }
        } catch (JOSEException e) {
            // A file has been given a secret that is too short, which the message below covers.
        }
        throw ErrorCode.ID_TOKEN_SIGNATURE_INVALID.exception(
                "The token is not signed with " + provider.setting("client-secret") + ", or that is too short for "
                        + jws.getHeader().getAlgorithm() + ". Check it.");
    }

    private static Optional<SigningKey> signer(KeySet candidates, JWSObject jws) {
        return candidates.keys().stream()
                .filter(key -> key.fits(jws.getHeader()) && verifies(key.verifier(), jws))
                .findFirst();
    }

    private static boolean verifies(JWSVerifier verifier, JWSObject jws) {
        try {
            return verifier.verify(jws.getHeader(), jws.getSigningInput(), jws.getSignature());
        } catch (JOSEException e) {
            return false;
        }
    }

    private OAuthException algorithmNotAllowed(String algorithm, SignedKind kind) {
        String setting = algorithm.startsWith("HS") && !provider.tokens().allowsHmac()
                ? provider.setting("allow-hs") + " to true"
                : provider.setting("allowed-algs");
        return ErrorCode.ID_TOKEN_ALGORITHM_NOT_ALLOWED.exception("The token's algorithm is " + Text.quote(algorithm)
                + ", and only " + allowed(kind) + " are allowed. Change it at the provider"
                + (algorithm.equals("none") ? "." : ", or set " + setting + "."));
    }

    private static OAuthException malformed() {
        return ErrorCode.ID_TOKEN_MALFORMED.exception(
                "The token is not a signed JWT with a JSON object inside. Check the client's settings at the provider.");
    }

    @Override
    public String toString() {
        return "SignatureCheck[" + provider.id() + "]";
    }
}
