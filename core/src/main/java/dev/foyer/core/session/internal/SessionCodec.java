package dev.foyer.core.session.internal;

import dev.foyer.core.internal.Json;
import dev.foyer.core.internal.JsonObject;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The form of a session inside its seal: one JSON object, with times in milliseconds since 1970. */
final class SessionCodec {

    private static final Long VERSION = 1L;

    private SessionCodec() {}

    static byte[] encode(Session session) {
        OAuthToken token = session.token();
        OAuthUser user = session.user();
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("v", VERSION);
        json.put("client", session.client());
        json.put("trace", session.traceId());
        json.put("created", millis(session.createdAt()));
        json.put("retires", millis(session.retiresAt()));
        json.put("access", token.accessToken());
        json.put("refresh", token.refreshToken());
        json.put("idToken", token.idToken());
        json.put("nonce", token.nonce());
        json.put("issued", millis(token.issuedAt()));
        json.put("expires", millis(token.expiresAt()));
        json.put("scopes", token.scopes());
        json.put("provider", user.provider());
        json.put("id", user.id());
        json.put("name", user.name());
        json.put("email", user.email());
        json.put("verified", user.emailVerified());
        json.put("picture", user.picture());
        json.put("roles", user.roles());
        json.put("claims", user.claims());
        json.values().removeIf(Objects::isNull);
        return Json.write(json);
    }

    /** The session, or null if a later version of Foyer wrote it in a form that this one does not know. */
    static @Nullable Session decode(byte[] bytes) {
        JsonObject json = JsonObject.from(Json.parse(bytes, Json.MAX_DEPTH + 1));
        if (json == null || !VERSION.equals(json.get("v"))) {
            return null;
        }
        OAuthUser user = OAuthUser.builder(text(json, "provider"), text(json, "id"))
                .name(json.string("name"))
                .email(json.string("email"), Objects.equals(json.flag("verified"), true))
                .picture(json.string("picture"))
                .roles(json.strings("roles"))
                .claims(Objects.requireNonNull(json.object("claims")).members())
                .build();
        OAuthToken token = OAuthToken.builder(text(json, "access"), Objects.requireNonNull(time(json, "issued")), user)
                .refreshToken(json.string("refresh"))
                .idToken(json.string("idToken"))
                .nonce(json.string("nonce"))
                .expiresAt(time(json, "expires"))
                .scopes(json.strings("scopes"))
                .build();
        return new Session(
                token,
                text(json, "client"),
                text(json, "trace"),
                Objects.requireNonNull(time(json, "created")),
                time(json, "retires"));
    }

    private static String text(JsonObject json, String name) {
        return Objects.requireNonNull(json.string(name), name);
    }

    private static @Nullable Long millis(@Nullable Instant time) {
        return time == null ? null : time.toEpochMilli();
    }

    private static @Nullable Instant time(JsonObject json, String name) {
        return json.get(name) instanceof Long millis ? Instant.ofEpochMilli(millis) : null;
    }
}
