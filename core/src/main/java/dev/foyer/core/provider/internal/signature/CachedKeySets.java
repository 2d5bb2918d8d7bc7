package dev.foyer.core.provider.internal.signature;

import dev.foyer.core.internal.crypto.Digests;
import dev.foyer.core.internal.seal.Sealer;
import dev.foyer.core.internal.text.Json;
import dev.foyer.core.internal.text.JsonObject;
import dev.foyer.core.internal.text.Text;
import dev.foyer.core.provider.internal.rules.ProviderRules;
import dev.foyer.core.store.JwksCache;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts key sets in the app's {@link JwksCache} and takes them out. Whatever goes wrong here is a cache miss. */
public final class CachedKeySets {

    /** How long past their time keys still serve while the provider cannot be reached. */
    private static final Duration GRACE = Duration.ofHours(24);

    private static final Logger log = LoggerFactory.getLogger(CachedKeySets.class);

    private final ProviderRules provider;
    private final JwksCache cache;
    private final Sealer sealer;

    /** Spares parsing the same entry for each token. The cache is still asked each time, and has the last word. */
    private volatile @Nullable Opened last;

    @SuppressWarnings("ArrayRecordComponent") // Compared by hand.
    private record Opened(String key, byte[] sealed, KeySet keys) {}

    public CachedKeySets(ProviderRules provider, JwksCache cache, Sealer sealer) {
        this.provider = provider;
        this.cache = cache;
        this.sealer = sealer;
    }

    @Nullable
    KeySet get(URI url, Instant now) {
        try {
            String key = key(url);
            byte[] sealed = cache.get(key);
            KeySet keys = sealed == null ? null : open(key, sealed);
            return keys != null && now.isBefore(keys.fetchedAt().plus(lifetime())) ? keys : null;
        } catch (RuntimeException e) {
            log.warn("The cached keys of provider {} cannot be read: {}", provider.id(), Text.quote(e));
            return null;
        }
    }

    private @Nullable KeySet open(String key, byte[] sealed) {
        Opened known = last;
        if (known != null && known.key().equals(key) && Arrays.equals(known.sealed(), sealed)) {
            return known.keys();
        }
        byte[] entry = sealer.open(sealed, key);
        JsonObject document =
                entry == null ? null : Json.parseObject(Arrays.copyOfRange(entry, Long.BYTES, entry.length));
        if (entry == null || document == null) {
            return null;
        }
        KeySet keys = KeySet.read(
                document, Instant.ofEpochMilli(ByteBuffer.wrap(entry).getLong()), provider);
        // Customers may be thousands, and only the cache limits the memory that their keys take.
        last = provider.customers() ? null : new Opened(key, sealed.clone(), keys);
        return keys;
    }

    void put(URI url, JsonObject document, Instant fetchedAt) {
        byte[] json = Json.write(document.members());
        byte[] entry = ByteBuffer.allocate(Long.BYTES + json.length)
                .putLong(fetchedAt.toEpochMilli())
                .put(json)
                .array();
        try {
            cache.put(key(url), sealer.seal(entry, key(url)), lifetime());
        } catch (RuntimeException e) {
            log.warn("The keys of provider {} cannot be cached: {}", provider.id(), Text.quote(e));
        }
    }

    private Duration lifetime() {
        return provider.jwks().ttl().plus(GRACE);
    }

    private String key(URI url) {
        return Digests.sha256Text(provider.id() + " " + url);
    }
}
