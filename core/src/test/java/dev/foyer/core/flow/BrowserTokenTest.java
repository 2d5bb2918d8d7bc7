package dev.foyer.core.flow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BrowserTokenTest {
    private final String cookie = BrowserToken.random().value();

    @Test
    void comesBackFromItsCookie() {
        assertThat(BrowserToken.parse(cookie).value()).isEqualTo(cookie);
    }

    @Test
    void isNotMadeOfAnyOtherCookie() {
        assertThat(Stream.of(null, "", cookie.substring(1), cookie + "A", cookie.substring(1) + ";"))
                .allMatch(other -> BrowserToken.parse(other) == null);
    }
}
