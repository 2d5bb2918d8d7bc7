package dev.foyer.core.http.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.HostPolicy;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;

class HostCheckTest {
    private static final URI PLAIN = URI.create("http://localhost/token");

    private final HostPolicy listed = HostPolicy.defaults().withAllowedPrivate(List.of("localhost", "sso.test"));

    @Test
    void keepsACustomersProviderFromPlainHttpThatTheAppsOwnMayUse() {
        HostCheck customers = new HostCheck(HostPolicy.defaults(), true);

        assertThat(HostCheck.of(HostPolicy.defaults()).allows(PLAIN)).isTrue();
        assertThat(customers.allows(PLAIN)).isFalse();
        assertThat(customers.whyNotAllowed(PLAIN)).contains("allowed-private");
    }

    @Test
    void allowsItPlainHttpOnlyOnAHostThatIsOnBothLists() {
        assertThat(new HostCheck(listed, true).allows(PLAIN)).isTrue();
        assertThat(new HostCheck(listed, true).allows(URI.create("http://sso.test")))
                .isFalse();
    }

    @Test
    void allowsItAPrivateAddressOnlyOnAListedHost() {
        assertThat(new HostCheck(listed, true).allowsPrivate(URI.create("https://sso.test")))
                .isTrue();
        assertThat(new HostCheck(listed, true).allowsPrivate(URI.create("https://other.test")))
                .isFalse();
    }
}
