package dev.foyer.core.session.internal.format;

import dev.foyer.core.flow.internal.admission.AdmissionFacts;
import dev.foyer.core.internal.concurrent.Lazy;
import dev.foyer.core.internal.text.JsonObject;
import dev.foyer.core.internal.text.StoredClaims;
import dev.foyer.core.renewal.internal.RefreshState;
import dev.foyer.core.session.internal.model.Authentication;
import dev.foyer.core.session.internal.model.Device;
import dev.foyer.core.session.internal.model.Ending;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.session.internal.model.TokenSummary;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The form of a session inside its seal: a version byte, the {@link Fields} that every request reads, and then the tokens
 * and claims as {@link PackedJson}, which stay packed until they are asked for.
 */
public final class SessionCodec {

    private static final byte VERSION = 3;

    /** The same without {@link AdmissionFacts}. Such a session stays so, lest one node's guess be stored as a fact. */
    private static final byte WITHOUT_FACTS = 2;

    /** With the {@link Device} after the facts. A node that knows nothing of devices cannot read it, and so serves it to nobody. */
    private static final byte WITH_DEVICE = 4;

    private SessionCodec() {}

    public static byte[] encode(Session session) {
        Session.Origin origin = session.origin();
        Authentication authentication = origin.authentication();
        RefreshState refresh = session.refresh();
        TokenSummary summary = session.summary();
        OAuthUser user = summary.user();

        ByteArrayOutputStream out = new ByteArrayOutputStream();
        AdmissionFacts facts = session.facts();
        Device device = session.device();
        out.write(device != null ? WITH_DEVICE : facts == null ? WITHOUT_FACTS : VERSION);
        Fields.Writer fields = new Fields.Writer(out);
        fields.text(origin.client()).text(origin.traceId()).text(origin.sid()).time(origin.createdAt());
        fields.text(authentication.acr()).time(authentication.time()).flag(authentication.stepUp());
        fields.time(session.ending().at()).text(session.ending().reason());
        fields.text(refresh.holder())
                .time(refresh.notBefore())
                .number(refresh.failures())
                .text(refresh.error());
        fields.text(user.provider()).text(user.id()).text(user.name());
        fields.text(user.email())
                .flag(user.emailVerified())
                .text(user.picture())
                .texts(user.roles());
        fields.texts(summary.scopes())
                .time(summary.issuedAt())
                .time(summary.expiresAt())
                .flag(summary.refreshable());
        if (facts != null) {
            fields.text(facts.email()).flag(facts.emailUnflagged()).flag(facts.emailAssumed());
            fields.text(facts.tenant()).texts(facts.mappedRoles()).texts(facts.withheldRoles());
        }
        if (device != null) {
            Objects.requireNonNull(facts, "A session is bound at its login, which gives it facts");
            fields.text(device.publicKey()).time(device.boundAt()).number(device.renewals());
        }

        OAuthToken token = session.token();
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("access", token.accessToken());
        json.put("refresh", token.refreshToken());
        json.put("idToken", token.idToken());
        json.put("nonce", token.nonce());
        json.put("dpopKey", token.dpopKey());
        json.put("claims", user.claims());
        PackedJson.write(json, out);
        return out.toByteArray();
    }

    /** The session, or null if a later version of Foyer wrote it in a form that this one does not know. */
    public static @Nullable Session decode(String key, byte[] bytes, Unpacker unpacker) {
        return switch (bytes.length == 0 ? 0 : bytes[0]) {
            case SessionFormatOne.VERSION -> SessionFormatOne.read(key, PackedJson.read(bytes, 1));
            case WITHOUT_FACTS, VERSION, WITH_DEVICE -> read(key, bytes, unpacker);
            default -> null;
        };
    }

    private static Session read(String key, byte[] bytes, Unpacker unpacker) {
        Fields.Reader fields = new Fields.Reader(ByteBuffer.wrap(bytes).position(1));
        Session.Origin origin = new Session.Origin(
                key,
                fields.text(),
                fields.text(),
                fields.textOrNull(),
                fields.time(),
                new Authentication(fields.textOrNull(), fields.timeOrNull(), fields.flag()));
        Ending ending = new Ending(fields.time(), fields.text());
        RefreshState refresh =
                new RefreshState(fields.textOrNull(), fields.time(), fields.number(), fields.textOrNull());
        // By the time that anyone asks, the reader has passed all the fields.
        Supplier<JsonObject> json =
                new Lazy<>(() -> unpacker.unpack(bytes, fields.in().position()));
        OAuthUser user = OAuthUser.builder(fields.text(), fields.text())
                .name(fields.text())
                .email(fields.textOrNull(), fields.flag())
                .picture(fields.textOrNull())
                .roles(fields.texts())
                .claims(new StoredClaims(() -> claimsOf(json.get())))
                .build();
        TokenSummary summary =
                new TokenSummary(user, fields.texts(), fields.time(), fields.timeOrNull(), fields.flag());
        AdmissionFacts facts = bytes[0] == WITHOUT_FACTS
                ? null
                : new AdmissionFacts(
                        fields.textOrNull(),
                        fields.flag(),
                        fields.flag(),
                        fields.textOrNull(),
                        fields.texts(),
                        fields.texts());
        Device device = bytes[0] == WITH_DEVICE ? new Device(fields.text(), fields.time(), fields.number()) : null;
        return new Session(
                summary, new Lazy<>(() -> tokenOf(summary, json.get())), facts, origin, ending, refresh, device);
    }

    static Map<String, Object> claimsOf(JsonObject json) {
        return Objects.requireNonNull(json.object("claims")).members();
    }

    static OAuthToken tokenOf(TokenSummary summary, JsonObject json) {
        return OAuthToken.builder(Objects.requireNonNull(json.string("access")), summary.issuedAt(), summary.user())
                .refreshToken(json.string("refresh"))
                .idToken(json.string("idToken"))
                .nonce(json.string("nonce"))
                .dpopKey(json.string("dpopKey"))
                .expiresAt(summary.expiresAt())
                .scopes(summary.scopes())
                .build();
    }
}
