package dev.foyer.core.flow;

import dev.foyer.core.HostPolicy;
import dev.foyer.core.InvalidSettingsException;
import dev.foyer.core.OAuthException;
import dev.foyer.core.UnsafeSwitch;
import dev.foyer.core.audit.AuditListener;
import dev.foyer.core.audit.internal.Auditor;
import dev.foyer.core.client.ClientDirectory;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.flow.internal.Customers;
import dev.foyer.core.flow.internal.EngineInternals;
import dev.foyer.core.flow.internal.ProtocolWiring;
import dev.foyer.core.flow.internal.ProviderLookup;
import dev.foyer.core.flow.internal.state.StateRules;
import dev.foyer.core.http.internal.ProviderHttp;
import dev.foyer.core.internal.concurrent.Retries;
import dev.foyer.core.internal.seal.KeyRing;
import dev.foyer.core.internal.settings.MemoryLimits;
import dev.foyer.core.internal.settings.Problems;
import dev.foyer.core.store.JwksCache;
import dev.foyer.core.store.StateStore;
import dev.foyer.core.token.UserMapper;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An app's flows, one per provider, and what they share: keys, stores, the HTTP client and the audit listeners.
 *
 * <pre>{@code
 * OAuthEngine engine = OAuthEngine.builder().keys(List.of(key)).client(work).client(partner).build();
 * URI url = engine.flow("work").prepareLogin(browser);
 * }</pre>
 */
public final class OAuthEngine {

    private static final Logger log = LoggerFactory.getLogger(OAuthEngine.class);

    private final ProviderLookup providers;
    private final ProtocolWiring wiring;

    private OAuthEngine(List<OAuthClient> clients, ProtocolWiring wiring, @Nullable Customers customers) {
        this.providers = new ProviderLookup(clients, wiring::wire, customers);
        this.wiring = wiring;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** The clients, in the order in which they were added. */
    public List<OAuthClient> clients() {
        return providers.configured();
    }

    /**
     * The flow of the provider with this id.
     *
     * @throws OAuthException {@code provider_unknown} if there is none
     */
    public OAuthFlow flow(String providerId) {
        return new OAuthFlow(providers.get(providerId), wiring.auditor());
    }

    public BearerRequests bearerRequests() {
        return new BearerRequests(wiring.http(), providers.destinations());
    }

    /**
     * For a production start-up to call.
     *
     * @throws InvalidSettingsException naming each {@link UnsafeSwitch} that is on
     */
    public void requireSafe() {
        Map<String, String> problems = new TreeMap<>();
        wiring.unsafe()
                .forEach(unsafe ->
                        problems.put(unsafe.property(), "is on, which is only for development and tests. Remove it."));
        if (!problems.isEmpty()) {
            throw new InvalidSettingsException(problems);
        }
    }

    /**
     * For Foyer's own packages. Not API.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // A standard tag that Error Prone does not know.
    public EngineInternals internal() {
        return new EngineInternals(providers, wiring);
    }

    /** Builds an {@link OAuthEngine}. Building calls no provider. */
    public static final class Builder {

        private final List<OAuthClient> clients = new ArrayList<>();
        private final List<AuditListener> listeners = new ArrayList<>();
        private final List<UserMapper> userMappers = new ArrayList<>();
        private final HttpSettings http = new HttpSettings();
        private final Set<UnsafeSwitch> unsafe = EnumSet.noneOf(UnsafeSwitch.class);
        private List<String> keys = List.of();
        private Clock clock = Clock.systemUTC();
        private HostPolicy hosts = HostPolicy.defaults();
        private @Nullable StateStore stateStore;
        private @Nullable JwksCache jwksCache;
        private Duration stateTtl = Duration.ofMinutes(5);
        private int stateEntropy = 64;
        private @Nullable ClientDirectory directory;
        private Duration directoryTtl = Duration.ofMinutes(1);

        private Builder() {}

        /** Adds a client. Its provider's id must be unique. */
        public Builder client(OAuthClient client) {
            clients.add(client);
            return this;
        }

        /** Where to find providers that were not added. Those are trusted only about their own people. */
        public Builder directory(ClientDirectory directory) {
            this.directory = directory;
            return this;
        }

        /** How long the directory's answers are remembered. Default: 1 minute. */
        public Builder directoryTtl(Duration ttl) {
            this.directoryTtl = ttl;
            return this;
        }

        /** Secrets of 32 bytes or more. The first seals and all open. Default: one that is random for this engine. */
        public Builder keys(List<String> keys) {
            this.keys = List.copyOf(keys);
            return this;
        }

        public Builder clock(Clock clock) {
            this.clock = clock;
            return this;
        }

        public Builder hostPolicy(HostPolicy hosts) {
            this.hosts = hosts;
            return this;
        }

        public Builder http(Consumer<HttpSettings> settings) {
            settings.accept(http);
            return this;
        }

        /** Default: in memory, up to a sixteenth of the heap. */
        public Builder stateStore(StateStore store) {
            this.stateStore = store;
            return this;
        }

        /** Default: in memory. */
        public Builder jwksCache(JwksCache cache) {
            this.jwksCache = cache;
            return this;
        }

        /** How long a person may take to sign in. Default: 5 minutes. */
        public Builder stateTtl(Duration ttl) {
            this.stateTtl = ttl;
            return this;
        }

        /** The length of a state's random value, in characters of 6 bits, from 22 to 128. Default: 64. */
        public Builder stateEntropy(int characters) {
            this.stateEntropy = characters;
            return this;
        }

        /** Adds a listener. With none, events go to {@link AuditListener#logging()}. */
        public Builder auditListener(AuditListener listener) {
            listeners.add(listener);
            return this;
        }

        /** Adds a mapper. Each gets the result of the one before. */
        public Builder userMapper(UserMapper mapper) {
            userMappers.add(mapper);
            return this;
        }

        /** Weakens the engine, for development only, and logs a warning that says so. */
        public Builder unsafe(UnsafeSwitch unsafeSwitch) {
            log.warn("{} is on. Never run like this where real people sign in.", unsafeSwitch.property());
            unsafe.add(unsafeSwitch);
            return this;
        }

        /**
         * Builds the engine.
         *
         * @throws InvalidSettingsException with all that is wrong
         */
        public OAuthEngine build() {
            Problems problems = new Problems();
            KeyRing.check(keys, problems);
            problems.checkPositive(stateTtl, "state.ttl");
            problems.checkPositive(directoryTtl, "directory.ttl");
            problems.check(
                    stateEntropy >= 22 && stateEntropy <= 128,
                    "state.entropy",
                    "is " + stateEntropy + ". Choose from 22 to 128.");
            ProviderLookup.check(clients, hosts, problems);
            ProviderHttp providerHttp =
                    http.build(hosts, clock, unsafe.contains(UnsafeSwitch.EXPOSE_ERROR_BODY), problems);
            problems.throwIfAny();

            KeyRing keyRing = new KeyRing(keys);
            StateStore states =
                    stateStore != null ? stateStore : StateStore.inMemory(MemoryLimits.pendingLogins(), clock);
            ProtocolWiring wiring = new ProtocolWiring(
                    clock,
                    keyRing,
                    hosts,
                    providerHttp,
                    new StateRules(states, stateTtl, stateEntropy),
                    jwksCache != null ? jwksCache : JwksCache.inMemory(clock),
                    new Auditor(
                            new CopyOnWriteArrayList<>(
                                    listeners.isEmpty() ? List.of(AuditListener.logging()) : listeners),
                            keyRing,
                            clock),
                    new CopyOnWriteArrayList<>(),
                    new CopyOnWriteArrayList<>(userMappers),
                    Set.copyOf(unsafe),
                    new Retries());
            return new OAuthEngine(
                    clients,
                    wiring,
                    directory == null ? null : new Customers(directory, directoryTtl, wiring::wireACustomers, clock));
        }
    }
}
