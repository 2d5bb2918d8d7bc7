package dev.foyer.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HostPolicyTest {
    private final HostPolicy defaults = HostPolicy.defaults();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://id.example.test/path",
                "HTTPS://ID.example.test",
                "http://localhost:8080",
                "http://127.0.0.1",
                "http://[::1]:8080/path",
                "id.example.test/path"
            })
    void allowsHttpsAndLoopbackByDefault(String url) {
        assertThat(defaults.allows(url)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://id.example.test",
                "http://localhost.example.test",
                "http://127.0.0.1.example.test",
                "http://localhost@example.test",
                "https://sam@example.test",
                "http://example.test\\@localhost",
                "ftp://localhost",
                "file:///keys",
                "javascript:alert(1)",
                "https://",
                "https://example.test:99999",
                "/path",
                "",
                "not a url"
            })
    void refusesEverythingElseByDefault(String url) {
        assertThat(defaults.allows(url)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "example.test, example.test, true",
        "example.test, id.example.test, false",
        "example.test, exampleXtest, false",
        "Example.Test, EXAMPLE.test, true",
        ".example.test, example.test, true",
        ".example.test, a.b.example.test, true",
        ".example.test, badexample.test, false",
        ".example.test, example.test.other.test, false",
        "*.example.test, id.example.test, true",
        "*.example.test, example.test, false",
        "*.example.test, other.test/.example.test, false",
        "id?.example.test, id1.example.test, true",
        "id?.example.test, id12.example.test, false",
        "https://example.test:8443/path, example.test, true"
    })
    void matchesAListedPatternAgainstTheWholeHost(String pattern, String host, boolean allowed) {
        assertThat(defaults.withAllowed(List.of(pattern)).allows("https://" + host))
                .isEqualTo(allowed);
    }

    @Test
    void stillNeedsHttpsForAListedHost() {
        assertThat(defaults.withAllowed(List.of("example.test")).allows("http://example.test"))
                .isFalse();
    }

    @Test
    void holdsLoopbackToTheListToo() {
        assertThat(defaults.withAllowed(List.of("example.test")).allows("http://localhost"))
                .isFalse();
    }

    @Test
    void allowsHttpToTheGivenHostsInsteadOfLoopback() {
        HostPolicy policy = defaults.withAllowedHttp(List.of(".internal.test"));

        assertThat(policy.allows("http://sso.internal.test")).isTrue();
        assertThat(policy.allows("http://localhost")).isFalse();
    }
}
