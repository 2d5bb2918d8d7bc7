package dev.foyer.core.testing;

import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jose.util.JSONObjectUtils;
import java.text.ParseException;
import java.util.Map;

/** Reads the parts of a signed JWT, and verifies nothing. */
public final class Jwts {

    private Jwts() {}

    public static Map<String, Object> header(String jwt) {
        return part(jwt, 0);
    }

    /** Free to be changed. */
    public static Map<String, Object> claims(String jwt) {
        return part(jwt, 1);
    }

    private static Map<String, Object> part(String jwt, int index) {
        try {
            return JSONObjectUtils.parse(new Base64URL(jwt.split("\\.", -1)[index]).decodeToString());
        } catch (ParseException e) {
            throw new AssertionError("Not a JWT", e);
        }
    }
}
