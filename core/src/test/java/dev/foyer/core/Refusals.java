package dev.foyer.core;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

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
