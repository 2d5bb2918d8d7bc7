package dev.foyer.web;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Closes a handler even under {@code foyer.public-paths}, or a method of any other bean, and can ask for more than a
 * login. A signed-in person who lacks a role or scope gets 403; one whose authentication is too weak or too old goes back
 * to the provider, and then on to the page. Where several apply, from a class, its method or their parents, all must be
 * met.
 *
 * <p>A call on a thread that works for nobody is refused. Where Foyer could not check a bean's method, such as a final or
 * private one, the app does not start.
 *
 * <pre>{@code
 * @RequireLogin(roles = "admin")
 * @GetMapping("/admin")
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface RequireLogin {

    /** The person needs any one of these roles. */
    String[] roles() default {};

    /** The person must have signed in with any one of these providers, by id. */
    String[] providers() default {};

    /** The token needs all of these scopes. */
    String[] scopes() default {};

    /** The person must have signed in at any one of these levels, as the ID token's {@code acr} names them. */
    String[] acr() default {};

    /** The person must have authenticated at most this many seconds ago, plus the provider's leeway. -1 for no limit. */
    long maxAge() default -1;
}
