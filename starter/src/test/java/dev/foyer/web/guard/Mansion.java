package dev.foyer.web.guard;

import dev.foyer.core.OAuthException;
import dev.foyer.web.RequireLogin;
import dev.foyer.web.testing.TestApp;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.websocket.OnOpen;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerEndpoint;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.glassfish.jersey.server.ResourceConfig;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SubscriptionMapping;
import org.springframework.messaging.handler.annotation.MessageExceptionHandler;
import org.springframework.messaging.handler.annotation.MessageMapping;
import org.springframework.messaging.simp.annotation.SendToUser;
import org.springframework.messaging.simp.config.MessageBrokerRegistry;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Controller;
import org.springframework.stereotype.Service;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.socket.TextMessage;
import org.springframework.web.socket.WebSocketHandler;
import org.springframework.web.socket.WebSocketSession;
import org.springframework.web.socket.config.annotation.EnableWebSocket;
import org.springframework.web.socket.config.annotation.EnableWebSocketMessageBroker;
import org.springframework.web.socket.config.annotation.StompEndpointRegistry;
import org.springframework.web.socket.config.annotation.WebSocketConfigurer;
import org.springframework.web.socket.config.annotation.WebSocketHandlerRegistry;
import org.springframework.web.socket.config.annotation.WebSocketMessageBrokerConfigurer;
import org.springframework.web.socket.handler.PerConnectionWebSocketHandler;
import org.springframework.web.socket.handler.TextWebSocketHandler;
import org.springframework.web.socket.server.standard.ServerEndpointExporter;
import reactor.core.publisher.Flux;

/** An app with every way in that Spring and the servlet container have. Each leads to {@link #enter}. */
@Configuration(proxyBeanMethods = false)
@EnableWebSocket
@EnableWebSocketMessageBroker
class Mansion implements WebSocketConfigurer, WebSocketMessageBrokerConfigurer {

    static final AtomicInteger ENTRIES = new AtomicInteger();

    static TestApp app(String... settings) {
        return new TestApp(Mansion.class)
                .with(
                        "foyer.public-paths=/public/**,/graphql",
                        "spring.graphql.schema.locations=classpath:ways/",
                        "spring.graphql.websocket.path=/public/graphql",
                        "spring.task.execution.mode=force",
                        "spring.jersey.type=filter",
                        "spring.jersey.application-path=/jersey",
                        "management.endpoints.web.exposure.include=safe,health")
                .with(settings);
    }

    static String enter() {
        ENTRIES.incrementAndGet();
        return "inside";
    }

    private static void write(ServletResponse response, String text) throws IOException {
        response.getOutputStream().print(text);
    }

    @Service
    static class Safe {
        @RequireLogin(roles = "admin")
        String open() {
            return enter();
        }
    }

    @RestController
    static class Doors {
        private final Safe safe;

        Doors(Safe safe) {
            this.safe = safe;
        }

        @RequireLogin(roles = "admin")
        @GetMapping("/controller")
        String controller() {
            return enter();
        }

        @RequestMapping("/public/service")
        String service() {
            return safe.open();
        }

        @GetMapping("/public/forward")
        ModelAndView forward(@RequestParam String to) {
            return new ModelAndView("forward:" + to);
        }

        @GetMapping("/public/include")
        void include(@RequestParam String to, HttpServletRequest request, HttpServletResponse response)
                throws Exception {
            write(response, "");
            request.getRequestDispatcher(to).include(request, response);
        }

        @GetMapping("/public/async")
        void async(HttpServletRequest request, HttpServletResponse response) {
            request.startAsync(request, response).dispatch("/controller");
        }

        @GetMapping("/public/broken")
        void broken(HttpServletResponse response) throws IOException {
            response.sendError(410);
        }
    }

    @RestController
    static class ErrorPage implements ErrorController {
        @RequireLogin(roles = "admin")
        @RequestMapping("/error")
        String error() {
            return enter();
        }
    }

    @RestController
    public interface Counter {
        @GetMapping("/proxied")
        String serve();
    }

    static final class BackOffice implements Counter {
        @Override
        @RequireLogin(roles = "admin")
        public String serve() {
            return enter();
        }
    }

    @Bean
    Counter counter() {
        return (Counter) new ProxyFactory(new BackOffice()).getProxy();
    }

    @Component
    static class Functions {
        @RequireLogin(roles = "admin")
        ServerResponse serve(ServerRequest request) {
            return ServerResponse.ok().body(enter());
        }
    }

    @Bean
    RouterFunction<ServerResponse> routes(Functions functions) {
        return RouterFunctions.route().GET("/routed", functions::serve).build();
    }

    @RequireLogin(roles = "admin")
    static class PlainHandler implements HttpRequestHandler {
        @Override
        public void handleRequest(HttpServletRequest request, HttpServletResponse response) throws IOException {
            write(response, enter());
        }
    }

    @Bean("/handler")
    PlainHandler handler() {
        return new PlainHandler();
    }

    static class OwnMapping implements HandlerMapping, Ordered {
        @Override
        public HandlerExecutionChain getHandler(HttpServletRequest request) {
            return request.getRequestURI().equals("/mapped") ? new HandlerExecutionChain(new PlainHandler()) : null;
        }

        @Override
        public int getOrder() {
            return 0;
        }
    }

    @Bean
    OwnMapping ownMapping() {
        return new OwnMapping();
    }

    @Component
    @Endpoint(id = "safe")
    @RequireLogin(roles = "admin")
    static class SafeEndpoint {
        @ReadOperation
        public String read() {
            return enter();
        }
    }

    @Controller
    static class Graph {
        @QueryMapping
        @RequireLogin(roles = "admin")
        String secret() {
            return enter();
        }

        @SubscriptionMapping
        @RequireLogin(roles = "admin")
        Flux<String> secrets() {
            return Flux.just(enter());
        }

        @QueryMapping
        Callable<String> later() {
            return safe::open;
        }

        @Autowired
        Safe safe;
    }

    @Controller
    @RequireLogin(roles = "admin")
    static class Messages {
        @MessageMapping("/secret")
        @SendToUser(destinations = "/queue/replies", broadcast = false)
        String secret() {
            return enter();
        }

        @MessageExceptionHandler
        @SendToUser(destinations = "/queue/replies", broadcast = false)
        String refused(OAuthException refusal) {
            return refusal.error().code();
        }
    }

    @Override
    public void registerStompEndpoints(StompEndpointRegistry registry) {
        registry.setPreserveReceiveOrder(true);
        registry.addEndpoint("/public/stomp").setAllowedOrigins("*");
        registry.addEndpoint("/sockjs").setAllowedOriginPatterns("*").withSockJS();
    }

    @Override
    public void configureMessageBroker(MessageBrokerRegistry registry) {
        registry.enableSimpleBroker("/queue");
    }

    @RequireLogin(roles = "admin")
    static class Chat extends TextWebSocketHandler {
        @Override
        public void afterConnectionEstablished(WebSocketSession socket) throws IOException {
            socket.sendMessage(new TextMessage(enter()));
        }
    }

    private final Chat chat = new Chat();
    private final WebSocketHandler perConnection = new PerConnectionWebSocketHandler(Chat.class);

    @Bean
    WebSocketHandler perConnection() {
        return perConnection;
    }

    @Bean
    Chat chat() {
        return chat;
    }

    @Override
    public void registerWebSocketHandlers(WebSocketHandlerRegistry registry) {
        registry.addHandler(chat, "/chat").setAllowedOrigins("*");
        registry.addHandler(perConnection, "/public/own-chat");
    }

    @Component
    @ServerEndpoint("/endpoint")
    public static class NativeEndpoint {
        @OnOpen
        public void open(Session socket) throws IOException {
            socket.getBasicRemote().sendText(enter());
        }
    }

    @Bean
    ServerEndpointExporter exporter() {
        return new ServerEndpointExporter();
    }

    @Bean
    ServletRegistrationBean<DispatcherServlet> annex() {
        AnnotationConfigWebApplicationContext context = new AnnotationConfigWebApplicationContext();
        context.register(Annex.class);
        ServletRegistrationBean<DispatcherServlet> annex =
                new ServletRegistrationBean<>(new DispatcherServlet(context), "/annex/*");
        annex.setName("annex");
        return annex;
    }

    static ServletRegistrationBean<HttpServlet> servlet(String name, Supplier<String> answer) {
        HttpServlet servlet = new HttpServlet() {
            @Override
            protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
                write(response, answer.get());
            }
        };
        ServletRegistrationBean<HttpServlet> registration = new ServletRegistrationBean<>(servlet, "/" + name + "/*");
        registration.setName(name);
        return registration;
    }

    @Bean
    ServletRegistrationBean<HttpServlet> console() {
        return servlet("console", Mansion::enter);
    }

    @Bean
    ServletRegistrationBean<HttpServlet> caller(Safe safe) {
        return servlet("caller", safe::open);
    }

    static FilterRegistrationBean<Filter> filter(String path, int order) {
        FilterRegistrationBean<Filter> filter = new FilterRegistrationBean<>(
                (request, response, chain) -> response.getWriter().print(enter()));
        filter.addUrlPatterns(path);
        filter.setOrder(order);
        return filter;
    }

    @Bean
    FilterRegistrationBean<Filter> answering() {
        return filter("/filter", 0);
    }

    @Bean
    FilterRegistrationBean<Filter> early() {
        return filter("/early", Ordered.HIGHEST_PRECEDENCE);
    }

    @Path("plain")
    public static class PlainResource {
        @GET
        public String read() {
            return enter();
        }
    }

    @Component
    @Path("guarded")
    public static class GuardedResource {
        @GET
        @RequireLogin(roles = "admin")
        public String read() {
            return enter();
        }
    }

    @Bean
    ResourceConfig jersey() {
        return new ResourceConfig(PlainResource.class, GuardedResource.class);
    }
}
