package dev.foyer.web;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Closes a handler even under {@code foyer.public-paths}, and can ask for more than a login. A signed-in person who
 * lacks it gets 403. Where several apply, from a class, its method or their parents, all must be met.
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

    /** The token needs all of these scopes. */
    String[] scopes() default {};
}
