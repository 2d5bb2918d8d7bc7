package dev.foyer.security.internal;

import dev.foyer.core.token.OAuthUser;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AbstractAuthenticationToken;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.Transient;

/** The signed-in person. Transient, since a copy in the {@code HttpSession} would outlive a logout. */
@Transient
final class FoyerAuthentication extends AbstractAuthenticationToken {

    private static final long serialVersionUID = 1L;

    private final String name;
    private final transient OAuthUser user;

    FoyerAuthentication(String name, OAuthUser user, Collection<? extends GrantedAuthority> authorities) {
        super(authorities);
        this.name = name;
        this.user = user;
        setAuthenticated(true);
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public OAuthUser getPrincipal() {
        return user;
    }

    /** None: tokens come from {@code OAuthSession}, which keeps them fresh. */
    @Override
    public @Nullable Object getCredentials() {
        return null;
    }
}
