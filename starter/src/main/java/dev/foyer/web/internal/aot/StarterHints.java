package dev.foyer.web.internal.aot;

import static org.springframework.aot.hint.MemberCategory.INVOKE_DECLARED_CONSTRUCTORS;
import static org.springframework.aot.hint.MemberCategory.INVOKE_PUBLIC_METHODS;

import dev.foyer.core.OAuthError;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.web.AllowAnonymous;
import dev.foyer.web.OAuthSession;
import dev.foyer.web.RequireLogin;
import dev.foyer.web.internal.carry.CurrentSession;
import dev.foyer.web.internal.proof.ServerProof;
import dev.foyer.web.internal.session.RequestSession;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.aot.hint.TypeReference;
import org.springframework.util.ClassUtils;
import org.springframework.web.client.RestClient;
import org.springframework.web.filter.RequestContextFilter;
import org.springframework.web.servlet.FrameworkServlet;

/** What the starter reads, proxies and looks up by name in every app. */
final class StarterHints implements RuntimeHintsRegistrar {

    private static final String SPRINGDOC_CUSTOMIZER = "org.springdoc.core.customizers.ParameterCustomizer";
    private static final List<Class<?>> SHOWN_TO_VIEWS = List.of(
            OAuthSession.class,
            CurrentSession.class,
            RequestSession.class,
            OAuthUser.class,
            OAuthToken.class,
            OAuthError.class);
    private static final List<String> LOOKED_UP = List.of(
            "jakarta.websocket.server.ServerEndpoint",
            SPRINGDOC_CUSTOMIZER,
            "org.springframework.data.redis.connection.RedisConnectionFactory",
            "org.springframework.jdbc.core.JdbcTemplate",
            "org.springframework.web.servlet.DispatcherServlet",
            "org.springframework.web.socket.WebSocketHandler",
            "org.springframework.web.socket.server.standard.ServerEndpointExporter");
    private static final List<String> CALLED_BY_NAME = List.of(
            "jakarta.ws.rs.core.Application",
            "org.eclipse.jetty.ee10.servlet.ServletApiRequest",
            "org.eclipse.jetty.ee11.servlet.ServletApiRequest",
            "org.eclipse.jetty.ee10.servlet.ServletApiResponse",
            "org.eclipse.jetty.ee11.servlet.ServletApiResponse",
            "org.eclipse.jetty.server.Response",
            "org.eclipse.jetty.io.EndPoint",
            "org.eclipse.jetty.io.Connection",
            "org.eclipse.jetty.server.ConnectionMetaData",
            "org.eclipse.jetty.server.Request",
            "org.eclipse.jetty.server.TunnelSupport",
            "org.eclipse.jetty.util.Callback",
            "org.eclipse.jetty.websocket.core.CoreSession",
            "org.springdoc.core.utils.SpringDocUtils");

    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
        hints.resources()
                .registerPattern("dev/foyer/jdbc/*.sql")
                .registerPattern("dev/foyer/web/internal/page/page.css")
                .registerPattern("META-INF/services/io.micrometer.context.ThreadLocalAccessor")
                .registerResourceBundle("dev.foyer.web.internal.page.texts")
                .registerResourceBundle("dev.foyer.web.internal.page.badges");

        ReflectionHints reflection = hints.reflection();
        for (Class<?> proxied :
                List.of(RestClient.class, RestClient.Builder.class, RequireLogin.class, AllowAnonymous.class)) {
            hints.proxies().registerJdkProxy(proxied);
            reflection.registerType(proxied, INVOKE_PUBLIC_METHODS);
        }
        if (ClassUtils.isPresent(SPRINGDOC_CUSTOMIZER, loader)) {
            hints.proxies().registerJdkProxy(TypeReference.of(SPRINGDOC_CUSTOMIZER));
        }
        for (Class<?> type : List.of(FrameworkServlet.class, RequestContextFilter.class)) {
            reflection.registerType(type, members -> members.withField(ServerProof.INHERITABLE));
        }
        SHOWN_TO_VIEWS.forEach(type -> reflection.registerType(type, INVOKE_PUBLIC_METHODS));
        LOOKED_UP.forEach(name -> reflection.registerTypeIfPresent(loader, name));
        CALLED_BY_NAME.forEach(name -> reflection.registerTypeIfPresent(loader, name, INVOKE_PUBLIC_METHODS));
        reflection.registerTypeIfPresent(
                loader, "dev.foyer.web.internal.carry.SessionPropagation", INVOKE_DECLARED_CONSTRUCTORS);
        reflection.registerTypeIfPresent(
                loader,
                "org.springframework.web.socket.handler.PerConnectionWebSocketHandler",
                type -> type.withField("provider"));
        reflection.registerTypeIfPresent(
                loader, "org.apache.tomcat.websocket.server.WsHttpUpgradeHandler", type -> type.withField("wsSession"));
        reflection.registerTypeIfPresent(
                loader, "org.apache.catalina.connector.ResponseFacade", type -> type.withField("response"));
        reflection.registerTypeIfPresent(
                loader, "org.eclipse.jetty.websocket.core.WebSocketConnection", type -> type.withField("coreSession"));
    }
}
