package dev.foyer.core.provider.internal;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObject;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.JWSVerifier;
import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.Json;
import dev.foyer.core.internal.JsonObject;
import dev.foyer.core.internal.Text;
import java.text.ParseException;
import java.util.Locale;

/** Verifies that a JWT was signed by the provider (RFC 7515, with the advice of RFC 8725). */
public final class SignatureCheck {

    private final ProviderRules provider;
    private final Discovery discovery;
    private final ProviderKeys keys;

    public SignatureCheck(ProviderRules provider, Discovery discovery, ProviderKeys keys) {
        this.provider = provider;
        this.discovery = discovery;
        this.keys = keys;
    }

    public SignedToken verify(String jwt) {
        JWSObject jws = parse(jwt);
        JWSHeader header = jws.getHeader();
        checkAlgorithm(header.getAlgorithm().getName());
        if (header.getCriticalParams() != null) {
            throw ErrorCode.ID_TOKEN_CRITICAL_HEADER.exception(
                    "The token marks the headers " + Text.quote(header.getCriticalParams())
                            + " as critical, and Foyer knows no such extension. Turn it off at the provider.");
        }
        checkSignature(jws);
        JsonObject claims = Json.parseObject(jws.getPayload().toBytes());
        if (claims == null) {
            throw malformed();
        }
        String type = header.getType() == null ? "" : header.getType().getType().toLowerCase(Locale.ROOT);
        return new SignedToken(header.getAlgorithm().getName(), type.replaceFirst("^application/", ""), claims);
    }

    private JWSObject parse(String jwt) {
        JOSEObject parsed;
        try {
            parsed = JOSEObject.parse(jwt);
        } catch (ParseException | RuntimeException e) {
            throw malformed();
        }
        if (parsed instanceof JWSObject jws) {
            return jws;
        }
        throw algorithmNotAllowed(parsed.getHeader().getAlgorithm().getName());
    }

    private void checkAlgorithm(String algorithm) {
        if (!discovery.metadata().algorithms().contains(algorithm)) {
            throw algorithmNotAllowed(algorithm);
        }
    }

    private void checkSignature(JWSObject jws) {
        KeySet current = keys.keys(cached -> isSignedByOneOf(cached, jws));
        if (isSignedByOneOf(current, jws)) {
            return;
        }
        JWSHeader header = jws.getHeader();
        if (current.keys().stream().noneMatch(key -> key.fits(header))) {
            throw ErrorCode.ID_TOKEN_KEY_UNKNOWN.exception(
                    "No trusted key of the provider fits the token (kid " + Text.quote(header.getKeyID()) + ", alg "
                            + header.getAlgorithm() + "). Check " + provider.setting("jwks-url") + " and any pins.");
        }
        throw ErrorCode.ID_TOKEN_SIGNATURE_INVALID.exception(
                "The token's signature is not the provider's. Check " + provider.setting("jwks-url") + ".");
    }

    private static boolean isSignedByOneOf(KeySet candidates, JWSObject jws) {
        return candidates.keys().stream().anyMatch(key -> key.fits(jws.getHeader()) && verifies(key.verifier(), jws));
    }

    private static boolean verifies(JWSVerifier verifier, JWSObject jws) {
        try {
            return verifier.verify(jws.getHeader(), jws.getSigningInput(), jws.getSignature());
        } catch (JOSEException e) {
            return false;
        }
    }

    private OAuthException algorithmNotAllowed(String algorithm) {
        return ErrorCode.ID_TOKEN_ALGORITHM_NOT_ALLOWED.exception("The token's algorithm is " + Text.quote(algorithm)
                + ", and only " + discovery.metadata().algorithms() + " are allowed. Change it at the provider, or see "
                + provider.setting("allowed-algs") + ".");
    }

    private static OAuthException malformed() {
        return ErrorCode.ID_TOKEN_MALFORMED.exception(
                "The token is not a signed JWT with a JSON object inside. Check the client's settings at the provider.");
    }
}
