package dev.foyer.core.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSSigner;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.KeyUse;
import com.nimbusds.jose.jwk.OctetKeyPair;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jose.util.JSONObjectUtils;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.Signature;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;

/** A key with the algorithm that it signs with. */
public final class SigningKey {
    // Making an RSA key takes longer than most tests do.
    private static final Map<Integer, RSAKey> RSA_KEYS = new ConcurrentHashMap<>();
    private static final int X509_EDWARDS_PREFIX_LENGTH = 12;

    private final String algorithm;
    private final String digest;
    private final JWK publicKey;
    private final Signer signer;

    private SigningKey(String algorithm, String digest, JWK publicKey, Signer signer) {
        this.algorithm = algorithm;
        this.digest = digest;
        this.publicKey = publicKey;
        this.signer = signer;
    }

    /** A key for an RS, PS or ES algorithm, or an Ed25519 key for EdDSA. RS and PS use RSA key 0. */
    public static SigningKey of(JWSAlgorithm algorithm) {
        if (JWSAlgorithm.Family.RSA.contains(algorithm)) {
            return rsa(algorithm, 0);
        }
        if (JWSAlgorithm.Family.ED.contains(algorithm)) {
            return edwards(algorithm, Curve.Ed25519);
        }
        return unchecked(() -> {
            ECKey key = new ECKeyGenerator(
                            Curve.forJWSAlgorithm(algorithm).iterator().next())
                    .keyUse(KeyUse.SIGNATURE)
                    .keyIDFromThumbprint(true)
                    .generate();
            return nimbus(algorithm, key.toPublicJWK(), new ECDSASigner(key));
        });
    }

    /** The same number gives the same key throughout a JVM. */
    public static SigningKey rsa(JWSAlgorithm algorithm, int number) {
        RSAKey key = RSA_KEYS.computeIfAbsent(
                number,
                absent -> unchecked(() -> new RSAKeyGenerator(2048)
                        .keyUse(KeyUse.SIGNATURE)
                        .keyID("rsa-" + absent)
                        .generate()));
        return rsa(algorithm, key);
    }

    public static SigningKey rsa(JWSAlgorithm algorithm, RSAKey key) {
        return unchecked(() -> nimbus(algorithm, key.toPublicJWK(), new RSASSASigner(key)));
    }

    public static SigningKey edwards(JWSAlgorithm algorithm, Curve curve) {
        return unchecked(() -> {
            KeyPair pair = KeyPairGenerator.getInstance(curve.getName()).generateKeyPair();
            byte[] encoded = pair.getPublic().getEncoded();
            Base64URL x = Base64URL.encode(Arrays.copyOfRange(encoded, X509_EDWARDS_PREFIX_LENGTH, encoded.length));
            JWK publicKey = new OctetKeyPair.Builder(curve, x)
                    .keyUse(KeyUse.SIGNATURE)
                    .keyIDFromThumbprint()
                    .build();
            // Ed448 hashes with SHAKE256, which JDK 17 does not offer, so its tokens carry no at_hash.
            return new SigningKey(
                    algorithm.getName(), curve.equals(Curve.Ed25519) ? "SHA-512" : null, publicKey, input -> {
                        Signature signature = Signature.getInstance(curve.getName());
                        signature.initSign(pair.getPrivate());
                        signature.update(input);
                        return Base64URL.encode(signature.sign());
                    });
        });
    }

    public static SigningKey hmac(JWSAlgorithm algorithm, String secret) {
        return unchecked(() -> nimbus(algorithm, null, new MACSigner(secret.getBytes(UTF_8))));
    }

    /** Makes tokens with {@code "alg":"none"} and an empty signature. */
    public static SigningKey none() {
        return new SigningKey("none", "SHA-256", null, input -> new Base64URL(""));
    }

    private static SigningKey nimbus(JWSAlgorithm algorithm, JWK publicKey, JWSSigner signer) {
        String name = algorithm.getName();
        return new SigningKey(
                name, "SHA-" + name.substring(2, 5), publicKey, input -> signer.sign(new JWSHeader(algorithm), input));
    }

    public String algorithm() {
        return algorithm;
    }

    /** Null for HMAC and {@code none}. */
    public JWK publicKey() {
        return publicKey;
    }

    /** The header of an honest token, free to be changed. */
    public Map<String, Object> header() {
        Map<String, Object> header = new LinkedHashMap<>();
        header.put("alg", algorithm);
        header.put("typ", "JWT");
        if (publicKey != null && publicKey.getKeyID() != null) {
            header.put("kid", publicKey.getKeyID());
        }
        return header;
    }

    public String sign(Map<String, Object> claims) {
        return sign(header(), claims);
    }

    /** Signs with this key's algorithm, whatever the header says. */
    public String sign(Map<String, Object> header, Map<String, Object> claims) {
        String input = Base64URL.encode(JSONObjectUtils.toJSONString(header)) + "."
                + Base64URL.encode(JSONObjectUtils.toJSONString(claims));
        return input + "." + unchecked(() -> signer.sign(input.getBytes(US_ASCII)));
    }

    /** The {@code at_hash} of OpenID Connect Core 3.1.3.6. */
    String hashOf(String accessToken) {
        if (digest == null) {
            return null;
        }
        byte[] hash = unchecked(() -> MessageDigest.getInstance(digest).digest(accessToken.getBytes(US_ASCII)));
        return Base64URL.encode(Arrays.copyOf(hash, hash.length / 2)).toString();
    }

    private static <T> T unchecked(Callable<T> cryptography) {
        try {
            return cryptography.call();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    private interface Signer {
        Base64URL sign(byte[] input) throws JOSEException, GeneralSecurityException;
    }
}
