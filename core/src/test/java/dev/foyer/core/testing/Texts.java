package dev.foyer.core.testing;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Random text, made of the pieces that parsers trip over. */
public final class Texts {
    private Texts() {}

    public static Arbitrary<String> joining(int most, String... pieces) {
        return Arbitraries.of(pieces).list().ofMaxSize(most).map(chosen -> String.join("", chosen));
    }

    /** Includes the empty text, and halves of surrogate pairs, which JSON can spell as escapes. */
    public static Arbitrary<String> awkward() {
        return joining(
                6, "a", "Z", "0", " ", ".", "\"", "\\", "&", "=", "%", "+", "\n", "\0", "é", "\u2028", "😀", "\ud83d",
                "\ude00");
    }

    public static Arbitrary<String> printable() {
        return Arbitraries.strings().withCharRange('!', '~').ofMinLength(1).ofMaxLength(60);
    }
}
