package dev.foyer.core.session.internal.logout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.testing.CapturedLog;
import dev.foyer.core.testing.Eventually;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which orders are kept, and the limits on them. */
class PostponedLogoutsTest {
    private final OAuthException outage = ErrorCode.SESSION_STORE_FAILED.exception("Down.");

    private final PostponedLogouts never = new PostponedLogouts(Duration.ofDays(1));

    @ParameterizedTest
    @CsvSource({
        "SESSION_STORE_FAILED, 1",
        "PROVIDER_TIMEOUT, 1",
        "JWKS_FAILED, 1",
        "JWKS_INVALID, 1",
        "DISCOVERY_INVALID, 1",
        "ID_TOKEN_KEY_UNKNOWN, 1",
        "ID_TOKEN_SIGNATURE_INVALID, 0",
        "LOGOUT_TOKEN_REPLAYED, 0",
        "LOGOUT_UNCONFIRMED, 0"
    })
    void keepsOnlyAnOrderWhoseFailureCanPass(ErrorCode failure, int kept) {
        try (CapturedLog log = new CapturedLog(PostponedLogouts.class.getName())) {
            never.keep(() -> {}, failure.exception("No.").error());
            never.stop();

            assertThat(log.warnings()).hasSize(kept).allMatch(line -> line.contains("gives up 1 of"));
        }
    }

    @Test
    void givesUpAfterSixtyAttempts() {
        AtomicInteger attempts = new AtomicInteger();
        Runnable order = () -> {
            attempts.incrementAndGet();
            throw outage;
        };
        try (CapturedLog log = new CapturedLog(PostponedLogouts.class.getName())) {
            new PostponedLogouts(Duration.ofMillis(1)).keep(order, outage.error());

            Eventually.holds("it is given up", () -> !log.warnings().isEmpty());
            assertThat(attempts).hasValue(60);
        }
    }

    @Test
    void keepsNoMoreThanItsLimit() {
        try (CapturedLog log = new CapturedLog(PostponedLogouts.class.getName())) {
            for (int i = 0; i <= PostponedLogouts.WAITING; i++) {
                never.keep(() -> {}, outage.error());
            }
            never.stop();

            assertThat(log.warnings())
                    .satisfiesExactly(
                            line -> assertThat(line).contains("Too many logouts"),
                            line -> assertThat(line).contains("gives up 500 of"));
        }
    }
}
