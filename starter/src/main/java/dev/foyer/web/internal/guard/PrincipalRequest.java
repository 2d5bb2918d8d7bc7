package dev.foyer.web.internal.guard;

import dev.foyer.core.session.internal.Session;
import dev.foyer.web.internal.Principals;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.security.Principal;
import org.jspecify.annotations.Nullable;

/** Answers the servlet API's questions about the person, which is how {@code Principal} arguments and WebSockets ask. */
final class PrincipalRequest extends HttpServletRequestWrapper {

    private final HttpServletResponse response;
    private final Principals principals;

    private record Person(String name) implements Principal {

        @Override
        public String getName() {
            return name;
        }

        @Override
        public String toString() {
            return "Person[hidden]";
        }
    }

    PrincipalRequest(HttpServletRequest request, HttpServletResponse response, Principals principals) {
        super(request);
        this.response = response;
        this.principals = principals;
    }

    @Override
    public @Nullable Principal getUserPrincipal() {
        Session session = principals.sessionOf(this, response);
        return session == null ? super.getUserPrincipal() : new Person(principals.nameOf(session.user()));
    }

    @Override
    public @Nullable String getRemoteUser() {
        Session session = principals.sessionOf(this, response);
        return session == null ? super.getRemoteUser() : principals.nameOf(session.user());
    }

    @Override
    public boolean isUserInRole(String role) {
        Session session = principals.sessionOf(this, response);
        return session == null
                ? super.isUserInRole(role)
                : session.user().roles().contains(role);
    }

    @Override
    public void logout() throws ServletException {
        principals.logout(this, response);
        super.logout();
    }
}
