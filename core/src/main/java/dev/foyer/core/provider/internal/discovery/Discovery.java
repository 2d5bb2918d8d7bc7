package dev.foyer.core.provider.internal.discovery;

import dev.foyer.core.OAuthException;
import dev.foyer.core.http.internal.HostCheck;
import dev.foyer.core.http.internal.ProviderHttp;
import dev.foyer.core.http.internal.Reply;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.concurrent.FailurePacing;
import dev.foyer.core.internal.concurrent.SingleFlight;
import dev.foyer.core.internal.observe.Operation;
import dev.foyer.core.internal.text.JsonObject;
import dev.foyer.core.internal.text.Urls;
import dev.foyer.core.provider.internal.rules.ProviderRules;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds a provider's metadata on first use and keeps it (OpenID Connect Discovery 1.0). */
public final class Discovery {

    private static final Logger log = LoggerFactory.getLogger(Discovery.class);
    private static final Duration TTL = Duration.ofHours(1);
    private static final Duration RETRY_PAUSE = Duration.ofMinutes(1);

    private final ProviderRules provider;
    private final DiscoveryReader reader;
    private final ProviderHttp http;
    private final Clock clock;
    private final FailurePacing firstFetches;
    private final SingleFlight<ProviderMetadata> fetches = new SingleFlight<>();
    private volatile @Nullable Known known;

    private record Known(ProviderMetadata metadata, Instant until) {}

    public Discovery(ProviderRules provider, HostCheck hosts, ProviderHttp http, Clock clock) {
        this.provider = provider;
        this.reader = new DiscoveryReader(provider, provider.endpoints(), hosts);
        this.http = http;
        this.clock = clock;
        this.firstFetches = new FailurePacing(clock);
    }

    public ProviderMetadata metadata() {
        Known current = known;
        if (current == null) {
            return http.waitingFor(() -> fetches.run(this::first));
        }
        return clock.instant().isBefore(current.until()) ? current.metadata() : renew(current.metadata());
    }

    /** The metadata if it is at hand, however old. Calls nobody. */
    public @Nullable ProviderMetadata metadataAtHand() {
        Known current = known;
        return current == null ? null : current.metadata();
    }

    private ProviderMetadata first() {
        Known meanwhile = known;
        return meanwhile != null ? meanwhile.metadata() : keep(firstFetches.run(this::load), TTL);
    }

    private ProviderMetadata renew(ProviderMetadata previous) {
        // First, so that other callers go on with it rather than wait for a provider that may be down.
        keep(previous, RETRY_PAUSE);
        try {
            return keep(load(), TTL);
        } catch (OAuthException e) {
            log.warn("Keeping the earlier metadata of provider {}. {}", provider.id(), e.getMessage());
            return previous;
        }
    }

    private ProviderMetadata load() {
        URI url = provider.endpoints().discoveryUrl();
        if (url == null) {
            return reader.fromSettings();
        }
        Reply reply = http.get(Operation.DISCOVERY, url);
        if (!reply.isSuccess()) {
            throw ErrorCode.DISCOVERY_FAILED.exception(Urls.describe(url) + " " + reply.describe() + ". "
                    + (reply.isRedirect() ? reply.adviceOn(provider.setting("discovery-url")) : whereToLook()));
        }
        JsonObject document = reply.json();
        if (document == null) {
            throw ErrorCode.DISCOVERY_INVALID.exception(
                    Urls.describe(url) + " " + reply.describeBadJson() + ". " + whereToLook());
        }
        return reader.read(document);
    }

    private String whereToLook() {
        return "Check " + provider.setting("issuer") + "; if the document is not below the issuer, set discovery-url.";
    }

    private ProviderMetadata keep(ProviderMetadata metadata, Duration time) {
        known = new Known(metadata, clock.instant().plus(time));
        return metadata;
    }
}
