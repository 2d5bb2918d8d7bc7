package dev.foyer.web.internal;

import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.core.flow.internal.Protocol;
import dev.foyer.core.flow.internal.Protocols;
import dev.foyer.core.provider.OAuthProvider;
import dev.foyer.core.provider.internal.Demand;
import dev.foyer.core.session.internal.StepUps;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Knows where a login begins and where it comes back to. */
public final class Logins {

    private final Protocols protocols;
    private final WebSettings settings;
    private final Addresses addresses;
    private final Cookies cookies;
    private final LoginSteps steps;
    private final StepUps stepUps;
    private final StepUpLinks stepUpLinks;

    public Logins(OAuthEngine engine, StepUps stepUps, WebSettings settings, Addresses addresses, Cookies cookies) {
        this.protocols = engine.internal();
        this.settings = settings;
        this.addresses = addresses;
        this.cookies = cookies;
        this.steps = new LoginSteps(protocols, settings, addresses);
        this.stepUps = stepUps;
        this.stepUpLinks = new StepUpLinks(protocols.shared().keys());
    }

    /** Stores a pending login, sets its cookie, and returns the provider's URL. */
    public URI begin(
            HttpServletRequest request,
            HttpServletResponse response,
            String providerId,
            String returnPath,
            Demand stepUp) {
        Protocol protocol = protocols.get(providerId);
        URI explicit = protocol.client().redirectUri();
        URI redirectUri = explicit != null ? explicit : addresses.absolute(request, settings.callbackPath(providerId));
        cookies.checkUsableAt(request, redirectUri.getRawPath());
        Demand demand = stepUps.ofEveryLogin(protocol).and(stepUp);
        return cookies.withBrowserToken(
                request, response, browser -> protocol.loginStart().prepare(browser, redirectUri, returnPath, demand));
    }

    /** The step-up that a request for one of {@link #link}'s links asks for. */
    public Demand stepUpOf(HttpServletRequest request, String providerId) {
        return stepUpLinks.from(request, providerId);
    }

    public List<OAuthProvider> providers() {
        return protocols.all().stream()
                .map(protocol -> protocol.client().provider())
                .toList();
    }

    /** The provider, if there is only one and so nothing to choose. */
    public @Nullable String onlyProvider() {
        List<OAuthProvider> providers = providers();
        return providers.size() == 1 ? providers.get(0).id() : null;
    }

    /** The provider's logout page, if there is only one provider and so no doubt which it was. */
    @Nullable
    String onlyProvidersLogoutUrl(URI returnUrl) {
        String provider = onlyProvider();
        return provider == null ? null : protocols.get(provider).logoutPage().url(null, returnUrl);
    }

    /** A link that begins a login: with this provider, else with the only one, else on the page that offers all. */
    public String link(HttpServletRequest request, @Nullable String providerId, @Nullable String returnTo) {
        return link(request, providerId, returnTo, Demand.NONE);
    }

    /** The page that offers all providers drops the step-up, so there the guard asks for it after the login. */
    public String link(
            HttpServletRequest request, @Nullable String providerId, @Nullable String returnTo, Demand stepUp) {
        String provider = providerId != null && protocols.has(providerId) ? providerId : onlyProvider();
        return provider == null
                ? pageLink(request, returnTo)
                : addresses.link(
                        request, settings.loginPath(provider), stepUpLinks.toQuery(provider, stepUp), returnTo);
    }

    public String pageLink(HttpServletRequest request, @Nullable String returnTo) {
        return addresses.link(request, settings.pathOf(OwnPage.LOGIN), Map.of(), returnTo);
    }

    public LoginSteps steps() {
        return steps;
    }

    /** Where a login that is begun from this request should end; null for the root. */
    public @Nullable String returnPath(HttpServletRequest request) {
        String path = addresses.appPath(request);
        // Nobody wants to come back to a step of a login; it passes on where its visitor was going.
        if (LocalPath.isUnder(settings.basePath(), path) || steps.isPartOfALogin(request)) {
            return addresses.returnTo(request);
        }
        return RequestKind.of(request) == RequestKind.PAGE ? addresses.current(request) : referringPage(request);
    }

    /** A script's or a form's own URL is no page to come back to, but the page that it was sent from is. */
    private @Nullable String referringPage(HttpServletRequest request) {
        String referrer = request.getHeader("Referer");
        String origin = addresses.origin(request);
        return referrer != null && origin != null && referrer.startsWith(origin + "/")
                ? LocalPath.clean(referrer.substring(origin.length()))
                : null;
    }
}
