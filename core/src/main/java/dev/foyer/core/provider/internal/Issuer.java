package dev.foyer.core.provider.internal;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** The name that a provider signs with. It is compared letter for letter. */
public record Issuer(String value) {

    public boolean matches(@Nullable String claimed) {
        return value.equals(claimed);
    }

    public URI url() {
        return URI.create(value);
    }
}
