package dev.foyer.web.internal;

import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.provider.internal.Endpoint;
import dev.foyer.core.provider.internal.ProviderRules;
import jakarta.servlet.ServletContext;
import java.net.URI;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationListener;
import org.springframework.core.env.Environment;

/** Says at start-up, when the port is known, which URIs to register at each provider. It calls none of them. */
public final class RedirectUriLog implements ApplicationListener<ApplicationStartedEvent> {

    private static final Logger log = LoggerFactory.getLogger(RedirectUriLog.class);

    private final List<OAuthClient> clients;
    private final WebSettings settings;
    private final Addresses addresses;
    private final ServletContext servletContext;

    public RedirectUriLog(List<OAuthClient> clients, RequestSessions parts, ServletContext servletContext) {
        this.clients = clients;
        this.settings = parts.settings();
        this.addresses = parts.addresses();
        this.servletContext = servletContext;
    }

    @Override
    public void onApplicationEvent(ApplicationStartedEvent event) {
        String local = localOrigin(event.getApplicationContext().getEnvironment()) + servletContext.getContextPath();
        for (OAuthClient client : clients) {
            ProviderRules provider = client.provider().internal();
            URI explicit = client.redirectUri();
            log.info(
                    "At provider {}, register the redirect URI {}{}",
                    provider.id(),
                    explicit != null ? explicit : addresses.absolute(local, settings.callbackPath(provider.id())),
                    postLogout(provider, addresses.absolute(local, settings.pathOf(OwnPage.SIGNED_OUT))));
        }
    }

    private static String postLogout(ProviderRules provider, String url) {
        if (!provider.logout().providerLogout()) {
            return "";
        }
        if (provider.logout().nonStandardPage() != null
                || provider.endpoints().explicit().containsKey(Endpoint.LOGOUT)) {
            return " and the post-logout redirect URI " + url;
        }
        return provider.endpoints().discoveryUrl() == null
                ? ""
                : " and, if it has a logout page, the post-logout redirect URI " + url;
    }

    private static String localOrigin(Environment environment) {
        String port = environment.getProperty("local.server.port");
        if (port == null) {
            // A WAR in a container of its own, or a test with no server.
            return "https://<your-host>";
        }
        // As in Boot, any setting under server.ssl turns TLS on.
        boolean tls = Binder.get(environment)
                        .bind("server.ssl", Bindable.mapOf(String.class, Object.class))
                        .isBound()
                && environment.getProperty("server.ssl.enabled", Boolean.class, true);
        boolean usualPort = port.equals(tls ? "443" : "80");
        return (tls ? "https" : "http") + "://localhost" + (usualPort ? "" : ":" + port);
    }
}
