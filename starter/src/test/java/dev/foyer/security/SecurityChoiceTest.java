package dev.foyer.security;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.autoconfigure.FoyerAutoConfiguration;
import dev.foyer.security.internal.ChainWiring;
import dev.foyer.security.internal.FoyerSecurityAutoConfiguration;
import dev.foyer.web.OAuthSession;
import dev.foyer.web.internal.config.FoyerWebAutoConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.SecurityFilterChain;

class SecurityChoiceTest {

    private final WebApplicationContextRunner app = new WebApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    FoyerAutoConfiguration.class,
                    FoyerWebAutoConfiguration.class,
                    FoyerSecurityAutoConfiguration.class))
            .withPropertyValues(
                    "foyer.providers.work.issuer=http://127.0.0.1:1", "foyer.providers.work.client-id=shop");

    @Test
    void joinsSpringSecurityIfItIsThere() {
        app.run(context -> assertThat(context).hasSingleBean(ChainWiring.class).hasBean("foyerRoutesFilterChain"));
    }

    @ParameterizedTest
    @ValueSource(classes = {HttpSecurity.class, SecurityFilterChain.class})
    void worksWithout(Class<?> missing) {
        app.withClassLoader(new FilteredClassLoader(missing))
                .run(context ->
                        assertThat(context).hasSingleBean(OAuthSession.class).doesNotHaveBean(ChainWiring.class));
    }

    @Test
    void leavesBootsDefaultChainInPlaceWhenFoyerIsOff() {
        app.withPropertyValues("foyer.enabled=false")
                .run(context -> assertThat(context).doesNotHaveBean(SecurityFilterChain.class));
    }

    @Test
    void theAppsChainForFoyersRoutesTakesThePlaceOfFoyers() {
        SecurityFilterChain own = new DefaultSecurityFilterChain(request -> false);

        app.withBean("foyerRoutesFilterChain", SecurityFilterChain.class, () -> own)
                .run(context ->
                        assertThat(context).getBean(SecurityFilterChain.class).isSameAs(own));
    }
}
