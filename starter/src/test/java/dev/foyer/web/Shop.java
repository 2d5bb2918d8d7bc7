package dev.foyer.web;

import dev.foyer.core.testing.MovableClock;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.web.testing.TestApp;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.CacheControl;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** The app under test: one handler of each kind that Foyer has to open or close. */
@Configuration(proxyBeanMethods = false)
class Shop implements WebMvcConfigurer {
    static final String PARTNER = "https://partner.test";

    static TestApp app(Class<?>... moreBeans) {
        return new TestApp(Stream.concat(Stream.of(Shop.class), Stream.of(moreBeans))
                        .toArray(Class<?>[]::new))
                .with("foyer.public-paths=/,/css/**,/public/**", "foyer.providers.work.claims.roles=roles");
    }

    @Override
    public void addCorsMappings(CorsRegistry cors) {
        cors.addMapping("/api/**").allowedOrigins(PARTNER).allowCredentials(true);
        cors.addMapping("/oauth/**").allowedOrigins(PARTNER).allowCredentials(true);
    }

    @Bean
    RouterFunction<ServerResponse> routerFunction() {
        return RouterFunctions.route()
                .GET("/routed", request -> ServerResponse.ok().body("routed"))
                .build();
    }

    @RestController
    static class Orders {
        private final OAuthSession bean;
        private final MovableClock clock;

        Orders(OAuthSession bean, MovableClock clock) {
            this.clock = clock;
            this.bean = bean;
        }

        @RequestMapping({"/", "/public/about"})
        String home(OAuthSession session) {
            return session.isAuthenticated() ? "Hello " + session.user().name() : "Hello stranger";
        }

        @RequestMapping({"/orders/{id}", "/api/orders", "/hooks/paid", "/admin"})
        String orders() {
            return "orders";
        }

        @GetMapping("/public/plain")
        String plain() {
            return "plain";
        }

        @GetMapping("/public/bean")
        String bean() {
            return bean.user().name();
        }

        @GetMapping("/public/argument")
        String argument(OAuthSession session) {
            return session.user().name();
        }

        @GetMapping("/public/user")
        String user(OAuthUser user) {
            return user.name();
        }

        @GetMapping("/public/later")
        Callable<String> later(OAuthSession session) {
            return () -> session.user().name();
        }

        @GetMapping("/public/asks")
        String asks(OAuthSession session) {
            session.requestLogin();
            return "Sam Example is in";
        }

        @GetMapping("/public/token")
        String token(OAuthSession session) {
            return session.accessToken();
        }

        @GetMapping("/public/view/{name}")
        ModelAndView view(@PathVariable String name) {
            return new ModelAndView(name);
        }

        @GetMapping("/public/forward")
        ModelAndView forward() {
            return new ModelAndView("forward:/orders/7");
        }

        @GetMapping("/public/forward-later")
        Callable<ModelAndView> forwardLater() {
            return this::forward;
        }

        @GetMapping("/public/broken")
        String broken() {
            throw new IllegalStateException("The till is jammed");
        }

        @GetMapping("/public/basket")
        String basket(HttpSession session, @RequestParam Optional<String> add) {
            add.ifPresent(item -> session.setAttribute("item", item));
            return Objects.toString(session.getAttribute("item"), "empty");
        }

        @GetMapping("/public/slow-basket")
        void slowBasket(HttpSession session) {
            session.setAttribute("item", "tea");
            clock.advance(Duration.ofHours(2));
        }

        @RequestMapping("/leave")
        String leave(OAuthSession session) {
            session.logout();
            return home(session);
        }

        @RequestMapping("/leave-later")
        Callable<String> leaveLater(OAuthSession session) {
            return () -> leave(session);
        }

        @GetMapping("/cached/entity")
        ResponseEntity<String> cachedEntity() {
            return ResponseEntity.ok()
                    .cacheControl(CacheControl.maxAge(Duration.ofMinutes(1)))
                    .body("cached");
        }

        @GetMapping("/cached/header")
        void cachedByHeader(HttpServletResponse response) {
            response.addHeader("Cache-Control", "max-age=60");
        }

        @AllowAnonymous
        @GetMapping("/anonymous")
        String anonymous() {
            return "anonymous";
        }

        @RequireLogin
        @GetMapping("/public/members")
        String members() {
            return "members";
        }

        @RequireLogin(scopes = {"read", "write"})
        @GetMapping("/stock")
        String stock() {
            return "stock";
        }
    }

    @RestController
    @AllowAnonymous
    static class Help {
        @GetMapping("/help")
        String help() {
            return "help";
        }

        @RequireLogin
        @GetMapping("/help/tickets")
        String tickets() {
            return "tickets";
        }
    }

    @RestController
    @RequireLogin(roles = {"clerk", "manager"})
    static class Office {
        @GetMapping("/office")
        String office() {
            return "office";
        }

        @RequireLogin(roles = "keyholder")
        @GetMapping("/office/safe")
        String safe() {
            return "safe";
        }

        @AllowAnonymous
        @GetMapping("/office/hours")
        String hours() {
            return "hours";
        }
    }
}
