package dev.foyer.core.testing;

import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Random values of the kinds that parsed JSON holds. */
public final class JsonValues {
    private JsonValues() {}

    public static Arbitrary<Object> nested(int levels) {
        Arbitrary<Object> scalars = Arbitraries.oneOf(
                Texts.awkward(), Arbitraries.longs(), Arbitraries.doubles(), Arbitraries.of(true, false));
        return levels == 0
                ? scalars
                : Arbitraries.oneOf(scalars, nested(levels - 1).list().ofMaxSize(3), objects(levels - 1));
    }

    public static Arbitrary<Map<String, Object>> objects(int levels) {
        return Arbitraries.maps(Texts.joining(3, "a", "b", "0", ".", "\"", "😀"), nested(levels))
                .ofMaxSize(4);
    }
}
