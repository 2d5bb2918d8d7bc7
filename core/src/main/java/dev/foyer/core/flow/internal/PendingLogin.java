package dev.foyer.core.flow.internal;

import dev.foyer.core.internal.Json;
import dev.foyer.core.internal.JsonObject;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the server remembers between a login's start and its callback.
 *
 * @param redirectUri exactly as it was sent, since the token request must repeat it
 */
record PendingLogin(
        String redirectUri,
        String returnPath,
        @Nullable String verifier,
        @Nullable String nonce) {

    byte[] encode() {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("redirectUri", redirectUri);
        json.put("returnPath", returnPath);
        json.put("verifier", verifier);
        json.put("nonce", nonce);
        return Json.write(json);
    }

    static PendingLogin decode(byte[] bytes) {
        JsonObject json = Objects.requireNonNull(Json.parseObject(bytes));
        return new PendingLogin(
                Objects.requireNonNull(json.string("redirectUri")),
                Objects.requireNonNull(json.string("returnPath")),
                json.string("verifier"),
                json.string("nonce"));
    }

    @Override
    public String toString() {
        return "PendingLogin[hidden]";
    }
}
