package dev.foyer.core.account.internal;

import dev.foyer.core.account.ConnectedAccount;
import dev.foyer.core.account.ConnectedAccounts;
import dev.foyer.core.account.internal.StoredAccount.Owner;
import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.audit.internal.Auditor;
import dev.foyer.core.flow.internal.ProviderLookup;
import dev.foyer.core.internal.settings.Problems;
import dev.foyer.core.provider.internal.claims.ClaimMapping;
import dev.foyer.core.renewal.internal.RefreshState;
import dev.foyer.core.token.ApiToken;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Adds accounts, and finds them for the app. */
public record AccountRegistry(ProviderLookup providers, AccountRecords records, AccountKeeper keeper, Auditor auditor)
        implements ConnectedAccounts {
    private static final Logger log = LoggerFactory.getLogger(AccountRegistry.class);

    /** Stores the tokens of an account that its owner has just connected, in place of any earlier ones. */
    public ConnectedAccount connect(OAuthUser owner, OAuthToken token, String traceId) {
        OAuthUser outside = token.user();
        Owner by = ownerOf(owner.provider(), owner.id());
        String client = providers.get(outside.provider()).identity();
        ApiToken access =
                new ApiToken(token.accessToken(), token.dpopKey(), token.issuedAt(), token.expiresAt(), token.scopes());
        StoredAccount account = records.put(by, outside.provider(), outside.id(), (key, earlier) -> {
            // Some providers give a refresh token only at the first consent. With no id, it may be another account's.
            boolean keepsRefreshToken = token.refreshToken() == null
                    && token.dpopKey() == null
                    && earlier != null
                    && earlier.client().equals(client)
                    && !earlier.token().refused()
                    && !outside.id().equals(ClaimMapping.NOBODY);
            return new StoredAccount(
                    key,
                    by,
                    outside.provider(),
                    client,
                    outside.id(),
                    outside.name(),
                    traceId,
                    new StoredAccount.Tokens(
                            access,
                            keepsRefreshToken ? Objects.requireNonNull(earlier).refreshToken() : token.refreshToken(),
                            false),
                    RefreshState.NONE);
        });
        if (account.refreshToken() == null && token.expiresAt() != null) {
            log.warn(
                    "Provider {} gave a connected account no refresh token, so it works only until {}. See {}.",
                    outside.provider(),
                    token.expiresAt(),
                    Problems.providerSetting(outside.provider(), "offline-scopes"));
        }
        auditor.trail(outside.provider(), traceId).of(owner).record(AuditEvent.Type.ACCOUNT_CONNECTED);
        return new AccountHandle(account, keeper);
    }

    @Override
    public List<ConnectedAccount> list(String provider, String userId) {
        Owner owner = ownerOf(provider, userId);
        return records.ofOwner(owner)
                .filter(account -> account.owner().equals(owner))
                .sorted(Comparator.comparing(StoredAccount::provider)
                        .thenComparing(StoredAccount::name)
                        .thenComparing(StoredAccount::id))
                .map(this::handleOf)
                .toList();
    }

    @Override
    public Stream<ConnectedAccount> all(String providerId) {
        AtomicBoolean warned = new AtomicBoolean();
        return records.at(providers.get(providerId).provider().id())
                .filter(account -> hasAKnownOwner(account) || passOver(account, warned))
                .map(this::handleOf);
    }

    @Override
    public int disconnectAll(String provider, String userId) {
        List<ConnectedAccount> accounts = list(provider, userId);
        accounts.forEach(ConnectedAccount::disconnect);
        return accounts.size();
    }

    @Override
    public Resealing sealAnew() {
        return records.sealAnew();
    }

    /** Under another issuer, the same id is another person. */
    private boolean hasAKnownOwner(StoredAccount account) {
        Owner owner = account.owner();
        return providers.find(owner.provider()) != null && owner.equals(ownerOf(owner.provider(), owner.id()));
    }

    private static boolean passOver(StoredAccount account, AtomicBoolean warned) {
        if (!warned.getAndSet(true)) {
            log.warn(
                    "Accounts are passed over, since their owners' provider {} is gone or has another issuer or token-url. Put it back to use or disconnect them.",
                    account.owner().provider());
        }
        return false;
    }

    private Owner ownerOf(String provider, String userId) {
        return Owner.of(providers.get(provider).provider(), userId);
    }

    private ConnectedAccount handleOf(StoredAccount account) {
        return new AccountHandle(account, keeper);
    }
}
