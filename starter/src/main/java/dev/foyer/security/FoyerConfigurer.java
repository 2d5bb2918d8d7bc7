package dev.foyer.security;

import dev.foyer.security.internal.ChainWiring;
import org.springframework.context.ApplicationContext;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;

/**
 * Makes Foyer the login of a filter chain, in the place of {@code oauth2Login}. An app with no chain needs none of this.
 *
 * <pre>{@code
 * http.with(FoyerConfigurer.foyer(), Customizer.withDefaults())
 *     .authorizeHttpRequests(requests -> requests.anyRequest().authenticated());
 * }</pre>
 *
 * <p>The chain's rules come on top of Foyer's: {@code permitAll()} opens nothing that {@code foyer.public-paths} or
 * {@code @AllowAnonymous} does not open too.
 */
public final class FoyerConfigurer extends AbstractHttpConfigurer<FoyerConfigurer, HttpSecurity> {

    private FoyerConfigurer() {}

    public static FoyerConfigurer foyer() {
        return new FoyerConfigurer();
    }

    /** With {@code foyer.enabled: false} the chain is left as it is, with no login. */
    @Override
    public void init(HttpSecurity http) {
        http.getSharedObject(ApplicationContext.class)
                .getBeanProvider(ChainWiring.class)
                .ifAvailable(wiring -> wiring.addTo(http));
    }
}
