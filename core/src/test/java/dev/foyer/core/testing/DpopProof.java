package dev.foyer.core.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.util.JSONObjectUtils;
import java.math.BigInteger;
import java.net.URI;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.MessageDigest;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.ECPoint;
import java.security.spec.ECPublicKeySpec;
import java.text.ParseException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A proof that has passed the checks of RFC 9449 section 4.3, made with the JDK's cryptography and none of Foyer's. */
public record DpopProof(String thumbprint, String id, long issuedAt, String nonce) {

    /** Throws unless the request has one valid proof for itself. The access token is null if it presents none. */
    static DpopProof verify(RecordedRequest request, URI url, String accessToken) {
        List<String> values = request.headers().allValues("DPoP");
        require("the number of proofs", values.size(), 1);
        String[] parts = values.get(0).split("\\.");
        try {
            Map<String, Object> header = JSONObjectUtils.parse(new String(decode(parts[0]), UTF_8));
            Map<String, Object> claims = JSONObjectUtils.parse(new String(decode(parts[1]), UTF_8));
            Map<String, Object> jwk = JSONObjectUtils.getJSONObject(header, "jwk");
            require("typ", header.get("typ"), "dpop+jwt");
            require("alg", header.get("alg"), "ES256");
            require("the key's members", jwk.keySet(), Set.of("kty", "crv", "x", "y"));
            require("the signature's validity", isSignedBy(jwk, parts), true);
            require("htm", claims.get("htm"), request.method());
            require("htu", claims.get("htu"), url.toString());
            require("ath", claims.get("ath"), accessToken == null ? null : sha256(accessToken));
            String canonical = "{\"crv\":\"%s\",\"kty\":\"%s\",\"x\":\"%s\",\"y\":\"%s\"}"
                    .formatted(jwk.get("crv"), jwk.get("kty"), jwk.get("x"), jwk.get("y"));
            return new DpopProof(
                    sha256(canonical),
                    Objects.requireNonNull((String) claims.get("jti")),
                    (Long) claims.get("iat"),
                    (String) claims.get("nonce"));
        } catch (ParseException | GeneralSecurityException e) {
            throw new IllegalArgumentException(e);
        }
    }

    static void require(String what, Object actual, Object expected) {
        if (!Objects.equals(actual, expected)) {
            throw new IllegalArgumentException(what + " is " + actual + " instead of " + expected);
        }
    }

    private static boolean isSignedBy(Map<String, Object> jwk, String[] parts) throws GeneralSecurityException {
        AlgorithmParameters curve = AlgorithmParameters.getInstance("EC");
        curve.init(new ECGenParameterSpec("secp256r1"));
        ECPoint point = new ECPoint(new BigInteger(1, decode(jwk.get("x"))), new BigInteger(1, decode(jwk.get("y"))));
        Signature signature = Signature.getInstance("SHA256withECDSAinP1363Format");
        signature.initVerify(KeyFactory.getInstance("EC")
                .generatePublic(new ECPublicKeySpec(point, curve.getParameterSpec(ECParameterSpec.class))));
        signature.update((parts[0] + "." + parts[1]).getBytes(UTF_8));
        return signature.verify(decode(parts[2]));
    }

    private static String sha256(String text) throws GeneralSecurityException {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    }

    private static byte[] decode(Object text) {
        return Base64.getUrlDecoder().decode((String) text);
    }
}
