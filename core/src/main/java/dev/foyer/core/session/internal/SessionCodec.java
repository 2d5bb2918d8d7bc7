package dev.foyer.core.session.internal;

import dev.foyer.core.flow.internal.Authentication;
import dev.foyer.core.internal.Json;
import dev.foyer.core.internal.JsonObject;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** The form of a session inside its seal: a version byte, then one deflated JSON object with times in milliseconds. */
final class SessionCodec {

    private static final byte VERSION = 1;

    private SessionCodec() {}

    static byte[] encode(Session session) {
        OAuthToken token = session.token();
        OAuthUser user = session.user();
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("client", session.origin().client());
        json.put("trace", session.traceId());
        json.put("sid", session.origin().sid());
        json.put("created", millis(session.createdAt()));
        Authentication authentication = session.origin().authentication();
        json.put("acr", authentication.acr());
        json.put("authTime", millis(authentication.time()));
        json.put("stepUp", authentication.stepUp() ? true : null);
        json.put("ends", millis(session.ending().at()));
        json.put("endReason", session.ending().reason());
        if (!session.refresh().equals(RefreshState.NONE)) {
            json.put("holder", session.refresh().holder());
            json.put("notBefore", millis(session.refresh().notBefore()));
            json.put("failures", session.refresh().failures());
            json.put("error", session.refresh().error());
        }
        json.put("access", token.accessToken());
        json.put("refresh", token.refreshToken());
        json.put("idToken", token.idToken());
        json.put("nonce", token.nonce());
        json.put("dpopKey", token.dpopKey());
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
        return pack(Json.write(json));
    }

    /** The session, or null if a later version of Foyer wrote it in a form that this one does not know. */
    static @Nullable Session decode(String key, byte[] bytes) {
        JsonObject json = bytes.length > 0 && bytes[0] == VERSION
                ? JsonObject.from(Json.parse(unpack(bytes), Json.MAX_DEPTH + 1))
                : null;
        if (json == null) {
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
                .dpopKey(json.string("dpopKey"))
                .expiresAt(time(json, "expires"))
                .scopes(json.strings("scopes"))
                .build();
        Session.Origin origin = new Session.Origin(
                key,
                text(json, "client"),
                text(json, "trace"),
                json.string("sid"),
                Objects.requireNonNull(time(json, "created")),
                new Authentication(json.string("acr"), time(json, "authTime"), json.has("stepUp")));
        RefreshState refresh = json.get("failures") instanceof Long failures
                ? new RefreshState(
                        json.string("holder"),
                        Objects.requireNonNull(time(json, "notBefore")),
                        failures.intValue(),
                        json.string("error"))
                : RefreshState.NONE;
        return new Session(
                token,
                origin,
                new Ending(Objects.requireNonNull(time(json, "ends")), text(json, "endReason")),
                refresh);
    }

    /** Huffman coding alone wins back what Base64 wastes. Without back-references, the length cannot confirm a guess at a token. */
    private static byte[] pack(byte[] json) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        packed.write(VERSION);
        Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
        deflater.setStrategy(Deflater.HUFFMAN_ONLY);
        try (OutputStream out = new DeflaterOutputStream(packed, deflater)) {
            out.write(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return packed.toByteArray();
    }

    private static byte[] unpack(byte[] packed) {
        Inflater inflater = new Inflater(true);
        try (InputStream in = new InflaterInputStream(
                new ByteArrayInputStream(packed, 1, packed.length - 1), inflater, packed.length)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            inflater.end();
        }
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
