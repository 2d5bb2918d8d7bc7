package dev.foyer.core.testing;

import com.nimbusds.jose.EncryptionMethod;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWEAlgorithm;
import com.nimbusds.jose.JWEHeader;
import com.nimbusds.jose.JWEObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.ECDHEncrypter;
import com.nimbusds.jose.crypto.RSAEncrypter;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A client's decryption key, and what a provider encrypts for it. */
public enum Recipient {
    RSA("RSA-OAEP-256"),
    EC("ECDH-ES"),
    OTHER_RSA("RSA-OAEP-256"),
    OTHER_EC("ECDH-ES");

    // Made when first used: making an RSA key takes longer than most tests do.
    private static final Map<Recipient, JWK> KEYS = new ConcurrentHashMap<>();

    private final String algorithm;

    Recipient(String algorithm) {
        this.algorithm = algorithm;
    }

    public JWK key() {
        return KEYS.computeIfAbsent(this, Recipient::generate);
    }

    /** The value of the setting {@code decryption-key}. */
    public String setting() {
        return key().toJSONString();
    }

    public String encrypt(String text) {
        return encrypt(header(algorithm, "A256GCM").build(), text);
    }

    public String encrypt(JWEHeader header, String text) {
        try {
            JWEObject jwe = new JWEObject(header, new Payload(text));
            jwe.encrypt(key() instanceof RSAKey rsa ? new RSAEncrypter(rsa) : new ECDHEncrypter(key().toECKey()));
            return jwe.serialize();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    public static JWEHeader.Builder header(String algorithm, String method) {
        return new JWEHeader.Builder(JWEAlgorithm.parse(algorithm), EncryptionMethod.parse(method)).contentType("JWT");
    }

    private JWK generate() {
        try {
            return algorithm.startsWith("RSA")
                    ? new RSAKeyGenerator(2048).generate()
                    : new ECKeyGenerator(Curve.P_256).generate();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }
}
