package dev.foyer.compatibility.internal.chain;

import dev.foyer.security.internal.RemainingRequests;
import dev.foyer.web.internal.guard.OtherLogin;
import dev.foyer.web.internal.route.RouteMapping;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.Supplier;
import org.springframework.security.web.firewall.FirewalledRequest;
import org.springframework.web.util.WebUtils;

/** Lets a request pass the guard if one of the app's chains has let it pass, or the app has Spring Security ignore it. */
public record ChainsVerdict(Supplier<RouteMapping> routes) implements OtherLogin {

    /** The firewall's wrapper shows that Spring Security has seen the request. The other two chains are Foyer's. */
    @Override
    public boolean vouchesFor(HttpServletRequest request) {
        return WebUtils.getNativeRequest(request, FirewalledRequest.class) != null
                && !RemainingRequests.tookOver(request)
                && !routes.get().serves(request);
    }

    @Override
    public String opens() {
        return "whatever the app's SecurityFilterChains permit or ignore: by foyer.compatibility";
    }
}
