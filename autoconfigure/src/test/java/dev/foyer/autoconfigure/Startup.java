package dev.foyer.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.InvalidSettingsException;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.flow.OAuthEngine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.NestedExceptionUtils;

/** Starts an app without a web layer, and says what came of its settings. No provider is called. */
final class Startup {
    private Startup() {}

    static ApplicationContextRunner app() {
        return new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(FoyerAutoConfiguration.class));
    }

    /** An app with one provider, which has a client id and these {@code name=value} settings. */
    static ApplicationContextRunner provider(String id, String... settings) {
        String prefix = "foyer.providers." + id + ".";
        return app().withPropertyValues(prefix + "client-id=shop")
                .withPropertyValues(Arrays.stream(settings).map(prefix::concat).toArray(String[]::new));
    }

    static OAuthClient onlyClient(ApplicationContextRunner runner) {
        List<OAuthClient> clients = new ArrayList<>();
        runner.run(context -> clients.addAll(context.getBean(OAuthEngine.class).clients()));
        assertThat(clients).hasSize(1);
        return clients.get(0);
    }

    static Map<String, String> problems(ApplicationContextRunner runner) {
        Map<String, String> problems = new HashMap<>();
        runner.run(context -> {
            assertThat(context).getFailure().hasRootCauseInstanceOf(InvalidSettingsException.class);
            problems.putAll(((InvalidSettingsException) NestedExceptionUtils.getRootCause(context.getStartupFailure()))
                    .problems());
        });
        return problems;
    }
}
