package dev.foyer.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Points all of the app's providers at one that runs on loopback inside the test. They keep their ids, display names,
 * scopes and {@code allow} rules, and need no secrets. The bean {@link EmbeddedProvider} chooses who signs in.
 *
 * <p>{@link WithOAuthUser}, {@code @WebMvcTest} and {@code @AutoConfigureMockMvc} imply it.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@Documented
public @interface WithEmbeddedProvider {

    /** False keeps the app's own providers in a test that would imply the embedded one. */
    boolean enabled() default true;
}
