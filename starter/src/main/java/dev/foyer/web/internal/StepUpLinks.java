package dev.foyer.web.internal;

import dev.foyer.core.internal.Json;
import dev.foyer.core.internal.KeyRing;
import dev.foyer.core.internal.Sealer;
import dev.foyer.core.provider.internal.Demand;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import java.util.Objects;

/** Carries a step-up's demand in a login link. It is sealed, or a visitor could ask for a lower level than the app does. */
final class StepUpLinks {

    private static final String PARAMETER = "step_up";

    private final Sealer sealer;

    StepUpLinks(KeyRing keys) {
        this.sealer = keys.sealer("step-up");
    }

    Map<String, String> toQuery(String providerId, Demand demand) {
        return demand.isNone()
                ? Map.of()
                : Map.of(PARAMETER, sealer.sealAsText(Json.write(demand.toJson()), providerId));
    }

    /** A demand that does not open makes a plain login, after which the page asks again. */
    Demand from(HttpServletRequest request, String providerId) {
        byte[] opened = sealer.openText(request.getParameter(PARAMETER), providerId);
        return opened == null ? Demand.NONE : Demand.from(Objects.requireNonNull(Json.parseObject(opened)));
    }
}
