package dev.foyer.web.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.foyer.core.HostPolicy;
import dev.foyer.core.OAuthException;
import dev.foyer.core.audit.AuditListener;
import dev.foyer.core.client.OAuthClient;
import dev.foyer.core.provider.OAuthProvider;
import dev.foyer.core.provider.preset.Preset;
import dev.foyer.core.store.JwksCache;
import dev.foyer.core.store.SessionStore;
import dev.foyer.core.store.StateStore;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.core.token.UserMapper;
import dev.foyer.web.RequireLogin;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.TestApp;
import io.micrometer.observation.ObservationRegistry;
import java.lang.reflect.Method;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.PropertyValues;
import org.springframework.beans.factory.BeanCurrentlyInCreationException;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.security.core.authority.mapping.GrantedAuthoritiesMapper;
import org.springframework.security.core.authority.mapping.NullAuthoritiesMapper;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurationSupport;

/**
 * Each kind of bean that Foyer takes from an app depends on each of Spring MVC's own, in apps whose other traits are drawn
 * from a fixed seed. The profile {@code slow} starts them all; else only the first few start.
 */
class BeanOrderTest {

    private static final long SEED = 20_261_223;
    private static final int QUICK_SHARE = 10;

    private static final Map<Class<?>, Function<TestApp, Object>> KINDS = new LinkedHashMap<>();

    static {
        KINDS.put(UserMapper.class, app -> mapper());
        KINDS.put(AuditListener.class, app -> AuditListener.logging());
        KINDS.put(
                OAuthClient.class,
                app -> OAuthClient.builder(OAuthProvider.builder("partner")
                                .issuer(app.provider().issuer())
                                .build())
                        .clientId("partner")
                        .build());
        KINDS.put(Preset.class, app -> Preset.named("oidc"));
        KINDS.put(HostPolicy.class, app -> HostPolicy.defaults());
        KINDS.put(StateStore.class, app -> StateStore.inMemory(1 << 20, app.clock()));
        KINDS.put(SessionStore.class, app -> SessionStore.inMemory(1 << 20, app.clock()));
        KINDS.put(JwksCache.class, app -> JwksCache.inMemory(app.clock()));
        KINDS.put(Clock.class, TestApp::clock);
        KINDS.put(RestClient.Builder.class, app -> RestClient.builder());
        KINDS.put(GrantedAuthoritiesMapper.class, app -> new NullAuthoritiesMapper());
        KINDS.put(ObservationRegistry.class, app -> ObservationRegistry.create());
    }

    enum By {
        CONSTRUCTOR,
        FIELD,
        CONFIGURATION_CLASS
    }

    record Case(Class<?> kind, String needs, By by, boolean lazy, boolean security, boolean actuator) {}

    @RestController
    static class Office {
        @GetMapping("/hall")
        String hall(OAuthUser user) {
            return user.roles().toString();
        }

        /** Private, so that it has no proxy and only the guard stands in front of it. */
        @RequireLogin(roles = "admin")
        @RequestMapping("/admin")
        @SuppressWarnings("UnusedMethod")
        private String admin() {
            return "inside";
        }
    }

    private static UserMapper mapper() {
        return (user, token) -> {
            if (user.id().equals("blocked")) {
                throw OAuthException.userRefused("blocked");
            }
            return user.toBuilder().role("mapped").build();
        };
    }

    static Stream<Case> cases() {
        List<String> mvcBeans = Stream.concat(
                        Stream.of("dispatcherServlet"),
                        Stream.of(WebMvcConfigurationSupport.class.getMethods())
                                .filter(method -> method.isAnnotationPresent(Bean.class))
                                .map(Method::getName))
                .sorted()
                .toList();
        Random random = new Random(SEED);
        List<Case> all = new ArrayList<>();
        KINDS.keySet()
                .forEach(kind -> mvcBeans.forEach(needs -> all.add(new Case(
                        kind,
                        needs,
                        By.values()[random.nextInt(3)],
                        random.nextBoolean(),
                        random.nextBoolean(),
                        random.nextBoolean()))));
        Collections.shuffle(all, random);
        return Boolean.getBoolean("slow") ? all.stream() : all.stream().limit(QUICK_SHARE);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void refusesAStrangerAndAppliesTheMapperOrDoesNotStart(Case traits) {
        try (TestApp app = appOf(traits)) {
            Throwable failure = catchThrowable(app::start);

            if (failure == null) {
                assertClosed(app);
            } else {
                // Boot draws the circle.
                assertThat(failure).rootCause().isInstanceOf(BeanCurrentlyInCreationException.class);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(By.class)
    void startsGuardedWhenAMapperNeedsTheHandlerMapping(By by) {
        try (TestApp app = appOf(new Case(UserMapper.class, "requestMappingHandlerMapping", by, false, false, false))) {
            assertClosed(app.start());
        }
    }

    private static void assertClosed(TestApp app) {
        HttpBrowser browser = app.browser();
        Stream.of("/hall", "/admin", "/prices.txt")
                .forEach(path -> assertThat(browser.send("GET", path).refusal()).isEqualTo("401 login_required"));

        app.provider().signsIn("blocked", Map.of());
        assertThat(browser.open("/oauth/login/work").refusal()).isEqualTo("403 user_refused");

        app.provider().signsIn("kim", Map.of());
        assertThat(browser.open("/oauth/login/work?return_to=/hall").body()).isEqualTo("[mapped]");
        assertThat(browser.send("GET", "/admin").refusal()).isEqualTo("403 role_required");
        assertThat(browser.send("POST", "/admin", "Origin: https://elsewhere.test")
                        .refusal())
                .isEqualTo("403 cross_site_request");
    }

    private static TestApp appOf(Case traits) {
        TestApp app = new TestApp(Office.class)
                .with("spring.main.lazy-initialization=" + traits.lazy())
                .with("spring.profiles.active=" + (traits.security() ? "security" : "plain"));
        if (!traits.actuator()) {
            app.without("actuate|health|micrometer");
        }
        return app.beforeStart(context -> {
            if (traits.kind() != UserMapper.class) {
                context.registerBean("mapper", UserMapper.class, BeanOrderTest::mapper);
            }
            register(context, traits, KINDS.get(traits.kind()).apply(app));
        });
    }

    /** Stands for a configuration class that is given one of Spring MVC's beans. */
    record Maker(Object bean) {
        Object make() {
            return bean;
        }
    }

    /** The three differ in when Spring fetches what is needed: before the bean exists, after that, or for its maker. */
    private static void register(GenericApplicationContext context, Case traits, Object bean) {
        Runnable fetch = () -> context.getBean(traits.needs());
        context.registerBean("maker", Maker.class, () -> {
            if (traits.by() == By.CONFIGURATION_CLASS) {
                fetch.run();
            }
            return new Maker(bean);
        });
        RootBeanDefinition definition = new RootBeanDefinition(traits.kind());
        definition.setPrimary(true);
        definition.setInstanceSupplier(() -> {
            if (traits.by() == By.CONSTRUCTOR) {
                fetch.run();
            }
            return context.getBean(Maker.class).make();
        });
        context.registerBeanDefinition("hook", definition);
        context.getBeanFactory().addBeanPostProcessor(new InstantiationAwareBeanPostProcessor() {
            @Override
            public PropertyValues postProcessProperties(PropertyValues values, Object made, String name) {
                if (name.equals("hook") && traits.by() == By.FIELD) {
                    fetch.run();
                }
                return values;
            }
        });
    }
}
