package dev.foyer.core.session.internal.format;

import static dev.foyer.core.FormatFixture.WRITTEN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.FormatFixture;
import dev.foyer.core.bridge.internal.EngineBridge;
import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.core.flow.internal.admission.AdmissionFacts;
import dev.foyer.core.internal.settings.DeviceRules;
import dev.foyer.core.internal.settings.SessionRules;
import dev.foyer.core.renewal.internal.RefreshState;
import dev.foyer.core.session.internal.Node;
import dev.foyer.core.session.internal.device.DeviceCheck;
import dev.foyer.core.session.internal.device.DeviceSeals;
import dev.foyer.core.session.internal.model.Authentication;
import dev.foyer.core.session.internal.model.Device;
import dev.foyer.core.session.internal.model.Ending;
import dev.foyer.core.session.internal.model.Session;
import dev.foyer.core.testing.OpenSessionStore;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** If one of these fails, an upgrade would sign people out. Fix the code, never the fixture. */
class SessionFormatTest {
    private final FormatFixture fixture = new FormatFixture("/format-v1/session.properties");
    private final OAuthEngine engine = FormatFixture.engine();
    private final OpenSessionStore store = new OpenSessionStore();
    private final Node sessions = new Node(engine, store, SessionRules.DEFAULTS);

    @BeforeEach
    void fillTheStore() {
        store.add(fixture.text("key"), fixture.bytes("record"), Duration.ofMinutes(30));
        Stream.of("index.id", "index.subject", "index.sid")
                .forEach(name -> store.addToIndex(fixture.text(name), fixture.text("key"), Duration.ofHours(24)));
    }

    @Test
    void opensEveryFieldOfVersionOne() {
        OAuthUser user = OAuthUser.builder("work", "42")
                .name("Kim Ünal 😀")
                .email("kim@example.test", true)
                .picture("https://example.test/kim.png")
                .roles(List.of("staff", "editor"))
                .claims(Map.of("sub", "subject-of-kim", "address", Map.of("floor", 3L), "tags", List.of("a", true)))
                .build();

        Session session = sessions.find(fixture.text("cookie"));

        assertThat(session.token())
                .isEqualTo(OAuthToken.builder("the-access-token", WRITTEN.minusSeconds(60), user)
                        .refreshToken("the-refresh-token")
                        .idToken(fixture.text("id-token"))
                        .nonce("the-nonce")
                        .expiresAt(WRITTEN.plusSeconds(3540))
                        .scopes(List.of("openid", "email"))
                        .build());
        assertThat(session.origin())
                .isEqualTo(new Session.Origin(
                        fixture.text("key"),
                        engine.internal().providers().get("work").identity(),
                        "0123456789abcdef",
                        "the-sid",
                        WRITTEN.minusSeconds(600),
                        new Authentication(null, null, false)));
        assertThat(session.device()).isNull();
        assertThat(session.ending()).isEqualTo(new Ending(WRITTEN.plusSeconds(85_800), "max_lifetime"));
        assertThat(session.refresh())
                .isEqualTo(new RefreshState("fedcba9876543210", WRITTEN.plusSeconds(15), 2, "provider_timeout"));
    }

    @Test
    void findsAndClearsTheIndexesOfVersionOne() {
        assertThat(sessions.userSessions().list("work", "42")).hasSize(1);

        sessions.providerLogout().frontChannel(engine.internal().providers().get("work"), null, "the-sid");

        assertThat(store.records).isEmpty();
        assertThat(store.indexes.values()).hasSize(3).containsOnly(Set.of());
    }

    @Test
    void opensEveryFieldOfVersionTwo() {
        Session one = sessions.peek(fixture.text("cookie"));
        store.records.put(fixture.text("key"), new FormatFixture("/format-v2/session.properties").bytes("record"));

        Session two = sessions.peek(fixture.text("cookie"));

        assertThat(two.token())
                .isEqualTo(one.token().toBuilder().dpopKey("the-dpop-key").build());
        assertThat(two.summary()).isEqualTo(one.summary());
        assertThat(two.origin())
                .usingRecursiveComparison()
                .ignoringFields("authentication")
                .isEqualTo(one.origin());
        assertThat(two.origin().authentication())
                .isEqualTo(new Authentication("gold", WRITTEN.minusSeconds(700), true));
        assertThat(two.ending()).isEqualTo(one.ending());
        assertThat(two.refresh()).isEqualTo(one.refresh());
    }

    @Test
    void opensEveryFieldOfVersionThree() {
        store.records.put(fixture.text("key"), new FormatFixture("/format-v2/session.properties").bytes("record"));
        Session two = sessions.peek(fixture.text("cookie"));
        store.records.put(fixture.text("key"), new FormatFixture("/format-v3/session.properties").bytes("record"));

        Session three = sessions.peek(fixture.text("cookie"));

        assertThat(three)
                .extracting(Session::token, Session::summary, Session::origin, Session::ending, Session::refresh)
                .containsExactly(two.token(), two.summary(), two.origin(), two.ending(), two.refresh());
        assertThat(three.facts())
                .isEqualTo(new AdmissionFacts(
                        "Kim@provider.test", true, false, "acme", Set.of("editor"), Set.of("admin", "clerk")));
        assertThat(three.device()).isNull();
    }

    @Test
    void opensEveryFieldOfVersionFourAndItsDeviceCookie() {
        FormatFixture bound = new FormatFixture("/format-v4/session.properties");
        store.records.put(fixture.text("key"), new FormatFixture("/format-v3/session.properties").bytes("record"));
        Session three = sessions.peek(fixture.text("cookie"));
        store.records.put(fixture.text("key"), bound.bytes("record"));

        Session four = sessions.peek(fixture.text("cookie"));

        assertThat(four)
                .extracting(
                        Session::token,
                        Session::facts,
                        Session::origin,
                        Session::ending,
                        Session::refresh,
                        Session::device)
                .containsExactly(
                        three.token(),
                        three.facts(),
                        three.origin(),
                        three.ending(),
                        three.refresh(),
                        new Device("the-public-key", WRITTEN.minusSeconds(599), 7));
        DeviceCheck check = new DeviceCheck(
                new DeviceSeals(new EngineBridge(engine).sealer("device")),
                new DeviceRules(true, Duration.ofMinutes(10)),
                List.of(bound.text("device-cookie")),
                WRITTEN,
                false);
        assertThat(check.objection(four)).isNull();
    }

    @Test
    void losesNothingWhenVersionOneIsWrittenAgain() {
        Session one = sessions.peek(fixture.text("cookie"));

        assertThat(SessionCodec.decode(fixture.text("key"), SessionCodec.encode(one), Unpacker.AFRESH))
                .extracting(Session::token, Session::origin, Session::ending, Session::refresh)
                .containsExactly(one.token(), one.origin(), one.ending(), one.refresh());
    }

    @Test
    void readsNoRecordOfALaterVersion() {
        byte[] record = SessionCodec.encode(sessions.peek(fixture.text("cookie")));
        record[0] = 5;

        assertThat(SessionCodec.decode(fixture.text("key"), record, Unpacker.AFRESH))
                .isNull();
    }
}
