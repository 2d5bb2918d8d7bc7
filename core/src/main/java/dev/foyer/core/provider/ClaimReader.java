package dev.foyer.core.provider;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Picks one value from a person's claims. */
@FunctionalInterface
public interface ClaimReader {

    /** A string, number, boolean, list or map; null if the claims do not have it. */
    @Nullable
    Object read(Map<String, Object> claims);
}
