package dev.foyer.core.internal;

import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A person's claims as a session holds them: already immutable JSON, and unpacked only if someone looks. */
public final class StoredClaims extends AbstractMap<String, Object> {

    private final Supplier<Map<String, Object>> claims;

    public StoredClaims(Supplier<Map<String, Object>> claims) {
        this.claims = claims;
    }

    @Override
    public @Nullable Object get(Object name) {
        return claims.get().get(name);
    }

    @Override
    public Set<Map.Entry<String, Object>> entrySet() {
        return claims.get().entrySet();
    }
}
