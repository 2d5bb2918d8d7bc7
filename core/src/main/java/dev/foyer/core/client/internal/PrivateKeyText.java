package dev.foyer.core.client.internal;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.jwk.JWK;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.text.ParseException;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a private key as people have it: PKCS#8, PKCS#1 or SEC1 in PEM, or a JWK. No message quotes the text. */
final class PrivateKeyText {

    private static final Pattern PEM =
            Pattern.compile("-----BEGIN ([A-Z ]+)-----(.*?)-----END \\1-----", Pattern.DOTALL);
    private static final HexFormat HEX = HexFormat.of();

    // Algorithm identifiers in DER, for turning the older forms into the PKCS#8 that the JDK reads.
    private static final String RSA = "06092a864886f70d0101010500";
    private static final String EC = "06072a8648ce3d0201";
    private static final List<String> CURVES = List.of("06082a8648ce3d030107", "06052b81040022", "06052b81040023");

    private final @Nullable String jwk;
    private final Map<String, String> blocks = new HashMap<>();

    PrivateKeyText(String text) {
        // Environment variables often hold line breaks as the two characters \n.
        String clean = text.replace("\uFEFF", "").replaceAll("\\\\+[rn]", "\n").strip();
        this.jwk = clean.startsWith("{") ? clean : null;
        PEM.matcher(clean).results().forEach(block -> blocks.putIfAbsent(block.group(1), block.group(2)));
    }

    /**
     * The key pair.
     *
     * @throws IllegalArgumentException with the rest of a sentence about the setting
     */
    JWK keyPair() {
        if (blocks.containsKey("ENCRYPTED PRIVATE KEY")
                || blocks.values().stream().anyMatch(body -> body.contains("ENCRYPTED"))) {
            throw new IllegalArgumentException(
                    "is encrypted. Decrypt it with: openssl pkey -in key.pem -out plain.pem");
        }
        try {
            JWK key = jwk != null ? JWK.parse(jwk) : KeyPairs.complete(fromPkcs8(pkcs8()));
            if (key.isPrivate()) {
                return key;
            }
        } catch (GeneralSecurityException | ParseException | JOSEException | RuntimeException e) {
            // The parsers' messages can quote the key, so all causes get the one below.
        }
        throw new IllegalArgumentException(
                "is not an RSA, EC, Ed25519 or Ed448 private key. Give it as PEM with its BEGIN and END lines, or as a JWK.");
    }

    /** The DER of a certificate that came with the key. */
    byte @Nullable [] certificate() {
        return blocks.containsKey("CERTIFICATE") ? der("CERTIFICATE") : null;
    }

    private byte[] pkcs8() {
        if (blocks.containsKey("RSA PRIVATE KEY")) {
            return wrap(RSA, HEX.formatHex(der("RSA PRIVATE KEY")));
        }
        if (blocks.containsKey("EC PRIVATE KEY")) {
            String key = HEX.formatHex(der("EC PRIVATE KEY"));
            return wrap(EC + CURVES.stream().filter(key::contains).findFirst().orElseThrow(), key);
        }
        return der("PRIVATE KEY");
    }

    private byte[] der(String label) {
        return Base64.getMimeDecoder().decode(blocks.getOrDefault(label, ""));
    }

    /** PrivateKeyInfo (RFC 5208): version 0, the algorithm, and the key as an octet string. */
    private static byte[] wrap(String algorithm, String key) {
        return HEX.parseHex(element("30", "020100" + element("30", algorithm) + element("04", key)));
    }

    private static String element(String tag, String content) {
        int length = content.length() / 2;
        return tag + String.format(length < 0x80 ? "%02x" : length < 0x100 ? "81%02x" : "82%04x", length) + content;
    }

    private static PrivateKey fromPkcs8(byte[] der) throws GeneralSecurityException {
        InvalidKeySpecException none = new InvalidKeySpecException();
        for (String algorithm : List.of("RSA", "RSASSA-PSS", "EC", "EdDSA")) {
            try {
                return KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(der));
            } catch (InvalidKeySpecException e) {
                none.addSuppressed(e);
            }
        }
        throw none;
    }
}
