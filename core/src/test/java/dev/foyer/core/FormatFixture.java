package dev.foyer.core;

import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.core.provider.OAuthProvider;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Properties;

/** Data that an earlier version of Foyer wrote, with the app and the time that it was written for. */
public final class FormatFixture {
    public static final Instant WRITTEN = Instant.parse("2026-01-02T03:04:05.678Z");
    public static final String ISSUER = "https://id.example.test";

    private final Properties values = new Properties();

    public FormatFixture(String resource) {
        try (InputStream in = FormatFixture.class.getResourceAsStream(resource)) {
            values.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String text(String name) {
        return Objects.requireNonNull(values.getProperty(name), name);
    }

    public byte[] bytes(String name) {
        return Base64.getDecoder().decode(text(name));
    }

    /** Its own literals, since the data is bound to them and other tests' constants may change. */
    public static OAuthEngine engine() {
        return OAuthEngine.builder()
                .clock(Clock.fixed(WRITTEN.plusSeconds(1), ZoneOffset.UTC))
                .keys(List.of("the-key-of-the-format-fixtures-0123456789"))
                .client(OAuthClient.builder(
                                OAuthProvider.builder("work").issuer(ISSUER).build())
                        .clientId("shop")
                        .clientSecret("not-part-of-any-record")
                        .redirectUri("https://shop.example.test/oauth/callback/work")
                        .build())
                .build();
    }
}
