package dev.foyer.core.testing;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.foyer.core.InvalidSettingsException;
import dev.foyer.core.OAuthError;
import dev.foyer.core.OAuthException;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Runs what must be refused, and hands over the reason. */
public final class Refusals {
    private Refusals() {}

    public static OAuthException exceptionOf(ThrowingCallable refused) {
        return assertThatExceptionOfType(OAuthException.class)
                .isThrownBy(refused)
                .actual();
    }

    public static OAuthError errorOf(ThrowingCallable refused) {
        return exceptionOf(refused).error();
    }

    public static Map<String, String> problemsOf(ThrowingCallable refused) {
        return assertThatExceptionOfType(InvalidSettingsException.class)
                .isThrownBy(refused)
                .actual()
                .problems();
    }
}
