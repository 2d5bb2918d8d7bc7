package dev.foyer.security.internal;

import dev.foyer.core.token.OAuthToken;
import dev.foyer.web.internal.Principals;
import java.util.ArrayList;
import java.util.List;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.security.core.authority.mapping.GrantedAuthoritiesMapper;

/** Puts a person into Spring Security's terms: roles and scopes become authorities. */
record Authentications(Principals principals, String rolePrefix, GrantedAuthoritiesMapper mapper) {

    Authentication of(OAuthToken token) {
        List<GrantedAuthority> authorities = new ArrayList<>();
        token.user().roles().forEach(role -> authorities.add(new SimpleGrantedAuthority(rolePrefix + role)));
        token.scopes().forEach(scope -> authorities.add(new SimpleGrantedAuthority("SCOPE_" + scope)));
        return new FoyerAuthentication(
                principals.nameOf(token.user()), token.user(), mapper.mapAuthorities(authorities));
    }
}
