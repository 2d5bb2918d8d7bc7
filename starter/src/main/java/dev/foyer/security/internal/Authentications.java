package dev.foyer.security.internal;

import dev.foyer.core.session.internal.Grant;
import dev.foyer.web.internal.Principals;
import dev.foyer.web.internal.SessionHandle;
import java.util.ArrayList;
import java.util.List;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.security.core.authority.mapping.GrantedAuthoritiesMapper;

/** Puts a person into Spring Security's terms: roles and scopes become authorities. */
record Authentications(Principals principals, String rolePrefix, GrantedAuthoritiesMapper mapper) {

    Authentication of(Grant grant, SessionHandle session) {
        List<GrantedAuthority> authorities = new ArrayList<>();
        grant.user().roles().forEach(role -> authorities.add(new SimpleGrantedAuthority(rolePrefix + role)));
        grant.scopes().forEach(scope -> authorities.add(new SimpleGrantedAuthority("SCOPE_" + scope)));
        return new FoyerAuthentication(
                principals.nameOf(grant.user()), grant.user(), session, mapper.mapAuthorities(authorities));
    }
}
