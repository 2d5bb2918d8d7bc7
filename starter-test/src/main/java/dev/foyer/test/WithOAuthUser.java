package dev.foyer.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Signs a person in for the {@code MockMvc} requests of a test, or of each test in a class. The session is a real one,
 * so the app's access rules apply to it. Implies {@link WithEmbeddedProvider}.
 *
 * <pre>{@code
 * @Test @WithOAuthUser(name = "Sam", roles = "admin")
 * void showsTheAdminPage() throws Exception {
 *     mvc.perform(get("/admin")).andExpect(status().isOk());
 * }
 * }</pre>
 */
@Target({ElementType.METHOD, ElementType.TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@Documented
public @interface WithOAuthUser {

    /** The id of one of the app's providers. By default the first. */
    String provider() default "";

    /** The person's id at the provider. */
    String id() default MockOAuthUser.DEFAULT_ID;

    /** By default the e-mail address, or else the id. */
    String name() default "";

    /** By default none. It counts as verified unless the claims say {@code "email_verified": false}. */
    String email() default "";

    /** The person's roles. */
    String[] roles() default {};

    /** The scopes that were granted. By default those that the app asks for. */
    String[] scopes() default {};

    /** A JSON object of further claims, for the user and the ID token, such as {@code {"acr": "gold"}}. */
    String claims() default "{}";
}
