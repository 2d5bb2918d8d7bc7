package dev.foyer.core.token;

/**
 * Enriches or refuses a person once the provider's answers are validated. It sees only people whose address and tenant
 * are allowed, and the roles that it adds count for {@code allow.roles}.
 *
 * <pre>{@code
 * @Bean UserMapper mapper(Accounts accounts) {
 *     return (user, token) -> {
 *         if (accounts.isBlocked(user.id())) throw OAuthException.userRefused("blocked");
 *         return user.toBuilder().role(accounts.planOf(user.id())).build();
 *     };
 * }
 * }</pre>
 */
@FunctionalInterface
public interface UserMapper {

    /**
     * Returns the person as the app should see them, with the same provider and id. Any exception keeps them out.
     *
     * @param token for calls to the provider's API on the person's behalf
     */
    OAuthUser map(OAuthUser user, OAuthToken token);
}
