package dev.foyer.compatibility.internal.client;

import dev.foyer.core.token.OAuthToken;
import dev.foyer.web.internal.session.SessionHandle;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Instant;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.oauth2.client.InMemoryOAuth2AuthorizedClientService;
import org.springframework.security.oauth2.client.OAuth2AuthorizedClient;
import org.springframework.security.oauth2.client.OAuth2AuthorizedClientService;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.client.web.AuthenticatedPrincipalOAuth2AuthorizedClientRepository;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizedClientRepository;
import org.springframework.security.oauth2.core.OAuth2AccessToken;

/**
 * Answers for a login's registration with the session's access token, which is fresh. Without a refresh token, no manager
 * of the app's can spend that. The clients of all other registrations are kept as Boot keeps them.
 */
public final class SessionClients implements OAuth2AuthorizedClientRepository, OAuth2AuthorizedClientService {

    private static final Logger log = LoggerFactory.getLogger(SessionClients.class);

    private final Set<String> logins;
    private final ClientRegistrationRepository registrations;
    private final SecurityContextHolderStrategy contexts;
    private final OAuth2AuthorizedClientService others;
    private final OAuth2AuthorizedClientRepository othersOfRequests;

    public SessionClients(
            Set<String> logins, ClientRegistrationRepository registrations, SecurityContextHolderStrategy contexts) {
        this.logins = logins;
        this.registrations = registrations;
        this.contexts = contexts;
        this.others = new InMemoryOAuth2AuthorizedClientService(registrations);
        this.othersOfRequests = new AuthenticatedPrincipalOAuth2AuthorizedClientRepository(others);
    }

    @Override
    @SuppressWarnings("TypeParameterUnusedInFormals") // Spring's signature.
    public <T extends OAuth2AuthorizedClient> @Nullable T loadAuthorizedClient(
            String id, Authentication principal, HttpServletRequest request) {
        return logins.contains(id)
                ? ofSession(id, principal)
                : othersOfRequests.loadAuthorizedClient(id, principal, request);
    }

    @Override
    @SuppressWarnings("TypeParameterUnusedInFormals")
    public <T extends OAuth2AuthorizedClient> @Nullable T loadAuthorizedClient(String id, String principalName) {
        if (!logins.contains(id)) {
            return others.loadAuthorizedClient(id, principalName);
        }
        Authentication current = contexts.getContext().getAuthentication();
        if (current == null || !current.getName().equals(principalName)) {
            log.warn(
                    "A token of provider {} was asked for while its owner is away. That takes a connected account.",
                    id);
            return null;
        }
        return ofSession(id, current);
    }

    @Override
    public void saveAuthorizedClient(
            OAuth2AuthorizedClient client,
            Authentication principal,
            HttpServletRequest request,
            HttpServletResponse response) {
        if (!logins.contains(client.getClientRegistration().getRegistrationId())) {
            othersOfRequests.saveAuthorizedClient(client, principal, request, response);
        }
    }

    @Override
    public void saveAuthorizedClient(OAuth2AuthorizedClient client, Authentication principal) {
        if (!logins.contains(client.getClientRegistration().getRegistrationId())) {
            others.saveAuthorizedClient(client, principal);
        }
    }

    @Override
    public void removeAuthorizedClient(
            String id, Authentication principal, HttpServletRequest request, HttpServletResponse response) {
        if (!logins.contains(id)) {
            othersOfRequests.removeAuthorizedClient(id, principal, request, response);
        }
    }

    @Override
    public void removeAuthorizedClient(String id, String principalName) {
        if (!logins.contains(id)) {
            others.removeAuthorizedClient(id, principalName);
        }
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private <T extends OAuth2AuthorizedClient> @Nullable T ofSession(String id, @Nullable Authentication principal) {
        if (!(principal instanceof SessionHandle.Holder holder) || holder.sessionHandle() == null) {
            return null;
        }
        OAuthToken token = holder.sessionHandle().withCurrentToken().token();
        return token.user().provider().equals(id) ? (T) clientOf(token, principal.getName()) : null;
    }

    /** The ids of the registrations that people sign in with. */
    public Set<String> logins() {
        return logins;
    }

    public OAuth2AuthorizedClient clientOf(OAuthToken token, String principalName) {
        // Spring refuses a token that was dead on arrival, as an indefinite session may hold.
        Instant expiresAt = token.expiresAt();
        Instant issuedAt = expiresAt == null || expiresAt.isAfter(token.issuedAt()) ? token.issuedAt() : null;
        return new OAuth2AuthorizedClient(
                Objects.requireNonNull(
                        registrations.findByRegistrationId(token.user().provider())),
                principalName,
                new OAuth2AccessToken(
                        OAuth2AccessToken.TokenType.BEARER, token.accessToken(), issuedAt, expiresAt, token.scopes()));
    }
}
