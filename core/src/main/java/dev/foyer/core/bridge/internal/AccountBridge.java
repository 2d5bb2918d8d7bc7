package dev.foyer.core.bridge.internal;

import dev.foyer.core.InvalidSettingsException;
import dev.foyer.core.OAuthError;
import dev.foyer.core.OAuthException;
import dev.foyer.core.account.ConnectedAccounts;
import dev.foyer.core.account.internal.AccountKeeper;
import dev.foyer.core.account.internal.AccountRegistry;
import dev.foyer.core.account.internal.AccountRenewal;
import dev.foyer.core.account.internal.AccountRevocation;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.flow.BrowserToken;
import dev.foyer.core.flow.Callback;
import dev.foyer.core.flow.internal.Protocol;
import dev.foyer.core.flow.internal.ProviderLookup;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.ErrorKind;
import dev.foyer.core.internal.LoginOutcome;
import dev.foyer.core.internal.crypto.Digests;
import dev.foyer.core.internal.settings.LoginWishes;
import dev.foyer.core.internal.settings.Problems;
import dev.foyer.core.internal.text.Text;
import dev.foyer.core.provider.OAuthProvider;
import dev.foyer.core.renewal.internal.Rejections;
import dev.foyer.core.session.internal.SessionWiring;
import dev.foyer.core.store.SessionStore;
import dev.foyer.core.store.internal.InProcess;
import dev.foyer.core.token.OAuthUser;
import java.net.URI;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Connects a signed-in person's other accounts. */
public final class AccountBridge {
    private static final Logger log = LoggerFactory.getLogger(AccountBridge.class);

    final AccountRegistry registry;
    private final ProviderLookup providers;
    private final boolean storeKeepsAccounts;

    /** Throws {@link InvalidSettingsException} if a provider connects accounts that the store cannot keep. */
    public AccountBridge(SessionBridge sessions, SessionStore store) {
        SessionWiring wiring = sessions.wiring;
        Clock clock = wiring.keepers().terms().clock();
        this.providers = sessions.providers;
        AccountRevocation revocation = new AccountRevocation(providers, wiring.accounts(), sessions.auditor);
        AccountRenewal renewal =
                new AccountRenewal(providers, revocation, wiring.rules().refresh(), sessions.auditor, clock);
        AccountKeeper keeper = new AccountKeeper(
                providers,
                wiring.accounts(),
                wiring.keepers().of(renewal, wiring.accounts()),
                new Rejections(clock),
                revocation,
                wiring.keepers().background(),
                sessions.auditor,
                clock);
        this.registry = new AccountRegistry(providers, wiring.accounts(), keeper, sessions.auditor);
        this.storeKeepsAccounts = store.keepsAccounts();
        check(store);
    }

    public ConnectedAccounts accounts() {
        return registry;
    }

    public List<OAuthProvider> providers() {
        return providers.configured().stream()
                .map(OAuthClient::provider)
                .filter(provider -> provider.internal().connect())
                .toList();
    }

    /** Whether any provider connects accounts, or a directory's may. */
    public boolean isOn() {
        return providers.hasDirectory() || !providers().isEmpty();
    }

    /** Null if it is gone. */
    public @Nullable String displayNameOf(String providerId) {
        Protocol protocol = providers.find(providerId);
        return protocol == null ? null : protocol.provider().displayName();
    }

    public boolean connects(String providerId) {
        Protocol protocol = providers.findForAVisitor(providerId);
        return protocol != null && protocol.provider().connect();
    }

    /** Asks again for what the owner has granted there, and returns the provider's URL. */
    public URI begin(
            String providerId,
            OAuthUser owner,
            BrowserToken browser,
            URI redirectUri,
            String returnPath,
            Map<String, String> forwarded) {
        Protocol protocol = providers.get(providerId);
        if (!storeKeepsAccounts) {
            throw ErrorCode.SESSION_STORE_FAILED.exception(
                    "The app's SessionStore keeps no accounts. If it can, let its keepsAccounts() return true.");
        }
        LoginWishes offline = protocol.provider().requests().offlineAccess();
        Set<String> scopes = new LinkedHashSet<>(offline.scopes());
        registry.list(owner).stream()
                .filter(account -> account.provider().equals(providerId))
                .forEach(account -> scopes.addAll(new ProviderFacts(protocol.provider()).inOwnWords(account.scopes())));
        Map<String, String> parameters = new LinkedHashMap<>(forwarded);
        offline.parameters()
                .forEach((name, value) -> parameters.merge(
                        name, value, (asked, needed) -> String.join(" ", Text.words(List.of(asked, needed)))));
        return protocol.connectStart()
                .prepare(
                        boundTo(owner, browser),
                        redirectUri,
                        returnPath,
                        offline.withScopes(scopes).withParameters(parameters));
    }

    /** Whether the callback ends a connection, and not a login. Spends nothing. */
    public boolean owns(String providerId, Callback callback) {
        return connects(providerId)
                && providers.get(providerId).connectCallbacks().owns(callback);
    }

    /** {@code signedIn} throws if nobody is, and is asked again once the provider has answered. */
    public LoginOutcome<String> finish(
            String providerId, Callback callback, List<BrowserToken> browser, Supplier<OAuthUser> signedIn) {
        OAuthUser owner = signedIn.get();
        LoginOutcome<String> outcome = providers
                .get(providerId)
                .connectCallbacks()
                .finish(
                        callback,
                        browser.stream().map(token -> boundTo(owner, token)).toList(),
                        login -> new LoginOutcome.Success<>(
                                registry.connect(signedIn.get(), login.token(), login.traceId())
                                        .provider(),
                                login.returnPath()));
        if (outcome instanceof LoginOutcome.Failure<String> failure
                && ErrorCode.kindOf(failure.cause().error()) == ErrorKind.NO_COOKIE) {
            OAuthError error = new OAuthError(
                    ErrorCode.CONNECT_OWNER_MISMATCH.code(),
                    "Another person or another browser began to connect this account. Begin again.",
                    failure.cause().error().traceId(),
                    null);
            return new LoginOutcome.Failure<>(new OAuthException(error, null), null);
        }
        return outcome;
    }

    /** So the state's check of the browser is one of the person too, and comes before the state is spent. */
    private static BrowserToken boundTo(OAuthUser owner, BrowserToken browser) {
        return Objects.requireNonNull(
                BrowserToken.parse(Digests.sha256Text(browser.value() + " " + owner.provider() + " " + owner.id())));
    }

    private void check(SessionStore store) {
        Problems problems = new Problems();
        for (OAuthProvider provider : providers()) {
            problems.ofProvider(provider.id())
                    .check(
                            store.keepsAccounts(),
                            "connect",
                            "is on, but the app's SessionStore does not say that it can keep accounts for years. If it can, let its keepsAccounts() return true. Or use foyer.store.type.");
        }
        problems.throwIfAny();
        if (!providers().isEmpty() && store instanceof InProcess) {
            log.warn(
                    "Connected accounts are kept in memory, and end with this process. Set foyer.store.type to jdbc or redis.");
        }
    }
}
