package dev.foyer.actuate.internal;

import dev.foyer.core.internal.observe.Observer;
import dev.foyer.core.internal.observe.Operation;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import java.util.Locale;

/** Makes an observation of each operation. Its scope is open meanwhile, so provider calls become its children. */
record MicrometerObserver(ObservationRegistry registry) implements Observer {

    @Override
    public Running start(Operation operation, String provider) {
        String name = operation.name().toLowerCase(Locale.ROOT);
        Observation observation = operation.isProviderCall()
                ? Observation.createNotStarted("foyer.provider.call", registry).lowCardinalityKeyValue("endpoint", name)
                : Observation.createNotStarted("foyer." + name, registry);
        Observation.Scope scope =
                observation.lowCardinalityKeyValue("provider", provider).start().openScope();
        return (outcome, traceId) -> {
            observation.lowCardinalityKeyValue("outcome", outcome);
            if (traceId != null) {
                observation.highCardinalityKeyValue("foyer.trace.id", traceId);
            }
            scope.close();
            observation.stop();
        };
    }
}
