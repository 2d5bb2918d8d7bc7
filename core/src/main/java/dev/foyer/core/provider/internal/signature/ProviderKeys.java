package dev.foyer.core.provider.internal.signature;

import dev.foyer.core.OAuthException;
import dev.foyer.core.http.internal.ProviderHttp;
import dev.foyer.core.http.internal.Reply;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.concurrent.FailurePacing;
import dev.foyer.core.internal.concurrent.SingleFlight;
import dev.foyer.core.internal.observe.Operation;
import dev.foyer.core.internal.text.JsonObject;
import dev.foyer.core.internal.text.Urls;
import dev.foyer.core.provider.internal.Endpoint;
import dev.foyer.core.provider.internal.discovery.Discovery;
import dev.foyer.core.provider.internal.rules.ProviderRules;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a provider's signing keys current, without letting tokens with unknown keys turn into a flood of fetches. */
public final class ProviderKeys {

    private static final Logger log = LoggerFactory.getLogger(ProviderKeys.class);
    private static final Duration REFETCH_PAUSE = Duration.ofSeconds(30);

    private final ProviderRules provider;
    private final Discovery discovery;
    private final ProviderHttp http;
    private final CachedKeySets cache;
    private final Clock clock;
    private final FailurePacing firstFetches;
    private final SingleFlight<KeySet> fetches = new SingleFlight<>();
    private volatile Pause pause = new Pause(Instant.MIN, null);

    /** The time without fetches after one, and how that one failed, if it did. */
    private record Pause(Instant until, @Nullable OAuthException failure) {}

    public ProviderKeys(
            ProviderRules provider, Discovery discovery, ProviderHttp http, CachedKeySets cache, Clock clock) {
        this.provider = provider;
        this.discovery = discovery;
        this.http = http;
        this.cache = cache;
        this.clock = clock;
        this.firstFetches = new FailurePacing(clock);
    }

    /** The provider's keys. Cached ones that do not satisfy {@code enough} may be outdated, so they are fetched anew. */
    KeySet keys(Predicate<KeySet> enough) {
        URI url = discovery.metadata().url(Endpoint.JWKS);
        KeySet cached = cache.get(url, clock.instant());
        boolean serves = cached != null && enough.test(cached);
        if (cached != null && serves && isFresh(cached)) {
            return cached;
        }
        try {
            return http.waitingFor(() -> fetches.run(() -> renew(url)));
        } catch (OAuthException e) {
            if (cached == null || !serves) {
                throw e;
            }
            return cached;
        }
    }

    /** By the clock that dates a fetch. */
    Instant now() {
        return clock.instant();
    }

    private KeySet renew(URI url) {
        Instant now = clock.instant();
        KeySet cached = cache.get(url, now);
        if (cached == null) {
            return firstFetches.run(() -> fetch(url));
        }
        Pause current = pause;
        if (now.isBefore(current.until())) {
            // The outage is still the reason, and must not pass for a token with a bad key.
            if (current.failure() != null) {
                throw current.failure();
            }
            return cached;
        }
        try {
            KeySet fetched = fetch(url);
            // A routine renewal does not use up the refetch that a new key is owed.
            pause = new Pause(isFresh(cached) ? now.plus(REFETCH_PAUSE) : now, null);
            return fetched;
        } catch (OAuthException e) {
            log.warn("Keeping the earlier keys of provider {}. {}", provider.id(), e.getMessage());
            pause = new Pause(now.plus(REFETCH_PAUSE), e);
            throw e;
        }
    }

    private KeySet fetch(URI url) {
        Reply reply = http.get(Operation.JWKS, url);
        String fix = ". " + reply.adviceOn(provider.setting("jwks-url"));
        if (!reply.isSuccess()) {
            throw ErrorCode.JWKS_FAILED.exception(Urls.describe(url) + " " + reply.describe() + fix);
        }
        JsonObject document = reply.json();
        if (document == null) {
            throw ErrorCode.JWKS_INVALID.exception(Urls.describe(url) + " " + reply.describeBadJson() + fix);
        }
        KeySet keys = KeySet.read(document, clock.instant(), provider);
        cache.put(url, document, keys.fetchedAt());
        return keys;
    }

    private boolean isFresh(KeySet keys) {
        return clock.instant().isBefore(keys.fetchedAt().plus(provider.jwks().ttl()));
    }
}
