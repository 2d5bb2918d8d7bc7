package dev.foyer.web.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.foyer.autoconfigure.FoyerAutoConfiguration;
import dev.foyer.core.InvalidSettingsException;
import dev.foyer.core.testing.CapturedLog;
import dev.foyer.web.RequireLogin;
import dev.foyer.web.internal.config.FoyerWebAutoConfiguration;
import dev.foyer.web.testing.TestApp;
import jakarta.annotation.PostConstruct;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServlet;
import jakarta.websocket.OnOpen;
import jakarta.websocket.server.ServerEndpoint;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.glassfish.jersey.server.ResourceConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.web.annotation.EndpointWebExtension;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.OverridingClassLoader;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;
import org.springframework.web.socket.handler.TextWebSocketHandler;

/** Where Foyer cannot guard what an app's author means it to, the app does not start. */
class StartUpProofTest {

    private static final AutoConfigurations FOYER =
            AutoConfigurations.of(FoyerAutoConfiguration.class, FoyerWebAutoConfiguration.class);
    private static final String[] PROVIDER = {
        "foyer.providers.work.issuer=http://127.0.0.1:1", "foyer.providers.work.client-id=shop"
    };

    private final WebApplicationContextRunner app =
            new WebApplicationContextRunner().withConfiguration(FOYER).withPropertyValues(PROVIDER);

    static class FinalMethod {
        @RequireLogin
        public final void open() {}
    }

    @RequireLogin
    static class FinalMethodUnderItsClass {
        public final void open() {}
    }

    @SuppressWarnings("UnusedMethod")
    static class PrivateMethod {
        @RequireLogin
        private void open() {}
    }

    static class StaticMethod {
        @RequireLogin
        public static void open() {}
    }

    static final class FinalClass {
        @RequireLogin
        public void open() {}
    }

    @RequireLogin(acr = "gold")
    @RestController
    static class TwoLevels {
        @RequireLogin(acr = "silver")
        @GetMapping("/open")
        void open() {}
    }

    @RequireLogin(providers = "work")
    static class TwoProviders {
        @RequireLogin(providers = "partner")
        public void open() {}
    }

    static class UnknownProvider {
        @RequireLogin(providers = "wrok")
        public void open() {}
    }

    static class BlankProvider {
        @RequireLogin(providers = " ")
        public void open() {}
    }

    static class NegativeAge {
        @RequireLogin(maxAge = -5)
        public void open() {}
    }

    @Configuration(proxyBeanMethods = false)
    static class OnABeanMethod {
        @Bean
        @RequireLogin(roles = "admin")
        RouterFunction<ServerResponse> open() {
            return RouterFunctions.route()
                    .GET("/", request -> ServerResponse.ok().build())
                    .build();
        }
    }

    static class OnAnInitializer {
        @PostConstruct
        @RequireLogin
        public void open() {}
    }

    static class OnAServlet extends HttpServlet {
        @RequireLogin
        public void open() {}
    }

    @ServerEndpoint("/socket")
    static class OnAnEndpoint {
        @OnOpen
        @RequireLogin
        public void open() {}
    }

    static class OnAnUnmappedSocketHandler extends TextWebSocketHandler {
        @RequireLogin
        public void open() {}
    }

    static class CalledFromInside {
        public void knock() {
            open();
        }

        @RequireLogin
        public void open() {}
    }

    static class CalledThroughALambda {
        @RequireLogin(roles = {"clerk", "admin"})
        public void knock() {
            Stream.of(1).forEach(each -> helper());
        }

        private void helper() {
            Stream.<Runnable>of(this::open).forEach(Runnable::run);
        }

        @RequireLogin(roles = "admin")
        public void open() {}
    }

    static class CalledByAnInitializer {
        final Map<String, Runnable> steps = Map.of("open", this::open);

        @RequireLogin
        public void open() {}
    }

    static class CalledByAnInnerClass {
        public Thread knock() {
            return new Thread() {
                @Override
                public void run() {
                    open();
                }
            };
        }

        @RequireLogin
        public void open() {}
    }

    @Configuration(proxyBeanMethods = false)
    static class CalledByItsOwnRoute {
        @Bean
        RouterFunction<ServerResponse> routes() {
            return RouterFunctions.route().GET("/", this::open).build();
        }

        @RequireLogin
        ServerResponse open(ServerRequest request) {
            return ServerResponse.ok().build();
        }
    }

    abstract static class Template {
        public void knock() {
            open();
        }

        protected abstract void open();
    }

    static class CalledByItsParent extends Template {
        @Override
        @RequireLogin
        protected void open() {}
    }

    static Stream<Arguments> unenforceable() {
        return Stream.of(
                Arguments.of(FinalMethod.class, "neither final"),
                Arguments.of(FinalMethodUnderItsClass.class, "neither final"),
                Arguments.of(PrivateMethod.class, "private"),
                Arguments.of(StaticMethod.class, "static"),
                Arguments.of(FinalClass.class, "its class is final"),
                Arguments.of(TwoLevels.class, "Give the acr"),
                Arguments.of(TwoProviders.class, "Give the providers"),
                Arguments.of(UnknownProvider.class, "Choose from [work]"),
                Arguments.of(BlankProvider.class, "Give the providers"),
                Arguments.of(NegativeAge.class, "maxAge"),
                Arguments.of(OnABeanMethod.class, "guards nothing"),
                Arguments.of(OnAnInitializer.class, "guards nothing"),
                Arguments.of(OnAServlet.class, "not called through Spring"),
                Arguments.of(OnAnEndpoint.class, "not called through Spring"),
                Arguments.of(OnAnUnmappedSocketHandler.class, "no handshake"),
                Arguments.of(CalledFromInside.class, "knock() calls it"),
                Arguments.of(CalledThroughALambda.class, "knock() calls it"),
                Arguments.of(CalledByAnInitializer.class, "a constructor or initializer calls it"),
                Arguments.of(CalledByAnInnerClass.class, "knock() calls it"),
                Arguments.of(CalledByItsOwnRoute.class, "Move it to another bean."),
                Arguments.of(CalledByItsParent.class, "knock() calls it"));
    }

    @ParameterizedTest
    @MethodSource("unenforceable")
    void namesAMethodWhoseRuleCannotHold(Class<?> type, String advice) {
        app.withUserConfiguration(type)
                .run(context ->
                        assertThat(reasonOf(context.getStartupFailure())).contains(type.getName() + ".open()", advice));
    }

    @Test
    void namesItInALazyBeanToo() {
        app.withBean(FinalMethod.class, FinalMethod::new, definition -> definition.setLazyInit(true))
                .run(context ->
                        assertThat(reasonOf(context.getStartupFailure())).contains("FinalMethod.open()"));
    }

    static class CallsItselfSafely {
        @Autowired
        @Lazy
        private CallsItselfSafely self;

        public void throughItsProxy() {
            self.open();
        }

        @RequireLogin(roles = "admin", scopes = "write", maxAge = 60)
        public void underAStricterRule() {
            open();
        }

        @RequireLogin(
                roles = {"clerk", "admin"},
                maxAge = 300)
        public void open() {}
    }

    @Test
    void acceptsCallsFromInsideThatAreChecked() {
        app.withUserConfiguration(CallsItselfSafely.class)
                .run(context -> assertThatThrownBy(context.getBean(CallsItselfSafely.class)::throughItsProxy)
                        .hasMessageStartingWith("login_required"));
    }

    static class Safe {
        @RequireLogin
        public void open() {}
    }

    @Configuration(proxyBeanMethods = false)
    static class NeededByAPostProcessor {
        @Bean
        static BeanFactoryPostProcessor early(ConfigurableListableBeanFactory beans) {
            return same -> beans.getBean(Safe.class);
        }
    }

    @Test
    void namesABeanThatWasMadeTooEarlyForAProxy() {
        app.withUserConfiguration(Safe.class, NeededByAPostProcessor.class)
                .run(context ->
                        assertThat(reasonOf(context.getStartupFailure())).contains("Safe.open()", "@Lazy"));
    }

    @Test
    void namesABeanOfAParentContext() {
        new ApplicationContextRunner()
                .withUserConfiguration(Safe.class)
                .run(parent -> app.withParent(parent)
                        .run(context -> assertThat(reasonOf(context.getStartupFailure()))
                                .contains("Safe.open()", "another context")));
    }

    public static class Absent {}

    public static class LibraryBean {
        public void accept(Absent optional) {}
    }

    @Test
    void startsWithALibraryBeanThatNamesAMissingType() throws ReflectiveOperationException {
        ClassLoader incomplete = new OverridingClassLoader(getClass().getClassLoader()) {
            @Override
            protected boolean isEligibleForOverriding(String name) {
                return name.startsWith(StartUpProofTest.class.getName());
            }

            @Override
            protected Class<?> loadClassForOverriding(String name) throws ClassNotFoundException {
                if (name.equals(Absent.class.getName())) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClassForOverriding(name);
            }
        };
        Object bean = incomplete
                .loadClass(LibraryBean.class.getName())
                .getConstructor()
                .newInstance();

        assertThatThrownBy(bean.getClass()::getDeclaredMethods).isInstanceOf(NoClassDefFoundError.class);
        app.withInitializer(context -> context.getBeanFactory().registerSingleton("library", bean))
                .run(context -> assertThat(context).hasNotFailed());
    }

    @RequireLogin
    static class PlainFunction implements HandlerFunction<ServerResponse> {
        @Override
        public ServerResponse handle(ServerRequest request) {
            return ServerResponse.ok().build();
        }
    }

    @Test
    void namesAHandlerFunctionThatIsNoBeanSinceAFilterWouldHideIt() {
        RouterFunction<ServerResponse> routes = RouterFunctions.route()
                .GET("/", new PlainFunction())
                .filter((request, next) -> next.handle(request))
                .build();

        app.withBean(RouterFunctionMapping.class, () -> new RouterFunctionMapping(routes))
                .run(context ->
                        assertThat(reasonOf(context.getStartupFailure())).contains("PlainFunction", "Make it a bean"));
    }

    @Endpoint(id = "keys")
    @RequireLogin(roles = "admin")
    static class Keys {
        @ReadOperation
        public String read() {
            return "inside";
        }
    }

    @EndpointWebExtension(endpoint = Keys.class)
    static class KeysOnTheWeb {
        @ReadOperation
        public String open() {
            return "inside";
        }
    }

    @EndpointWebExtension(endpoint = Keys.class)
    @RequireLogin(roles = "admin")
    static class GuardedKeysOnTheWeb extends KeysOnTheWeb {}

    @Test
    void namesAnExtensionThatTakesAGuardedEndpointsPlace() {
        app.withUserConfiguration(Keys.class, KeysOnTheWeb.class)
                .run(context -> assertThat(reasonOf(context.getStartupFailure()))
                        .contains("KeysOnTheWeb.open()", "same @RequireLogin"));
        app.withUserConfiguration(Keys.class, GuardedKeysOnTheWeb.class)
                .run(context -> assertThat(context).hasNotFailed());
    }

    static class Makes implements FactoryBean<FinalMethod> {
        @Override
        public FinalMethod getObject() {
            return new FinalMethod();
        }

        @Override
        public Class<?> getObjectType() {
            return FinalMethod.class;
        }
    }

    @Test
    void namesItInAFactorysProductThatNothingInjects() {
        app.withUserConfiguration(Makes.class)
                .run(context ->
                        assertThat(reasonOf(context.getStartupFailure())).contains("FinalMethod.open()"));
    }

    @Test
    void warnsOfAClassOfTheAppsThatIsNoBean() {
        try (CapturedLog log = new CapturedLog()) {
            app.withInitializer(context -> AutoConfigurationPackages.register(
                            (BeanDefinitionRegistry) context.getBeanFactory(),
                            getClass().getPackageName()))
                    .withUserConfiguration(Safe.class)
                    .run(context -> assertThat(context).hasNotFailed());

            assertThat(log.warnings())
                    .singleElement()
                    .asString()
                    .contains(FinalClass.class.getName(), "no bean")
                    .doesNotContain(
                            Safe.class.getName(), Mansion.Safe.class.getName(), Mansion.PlainHandler.class.getName());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"foyer.guard", "foyer.providers.work.trust-roles"})
    void refusesABlankValueWhereNoneIsTheLaxerChoice(String setting) {
        app.withPropertyValues(setting + "=${UNSET:}")
                .run(context ->
                        assertThat(reasonOf(context.getStartupFailure())).contains(setting + " is empty"));
    }

    static class DeafMapping extends SimpleUrlHandlerMapping {
        @Override
        protected void detectMappedInterceptors(List<HandlerInterceptor> interceptors) {}
    }

    @Test
    void namesAMappingThatDropsTheGuard() {
        app.withBean("deaf", DeafMapping.class)
                .run(context ->
                        assertThat(reasonOf(context.getStartupFailure())).contains("mapping deaf lacks"));
    }

    @Test
    void namesADispatcherWhoseContextStandsAlone() {
        try (GenericWebApplicationContext alone = new GenericWebApplicationContext()) {
            alone.refresh();

            app.withBean(
                            "annex",
                            ServletRegistrationBean.class,
                            () -> new ServletRegistrationBean<>(new DispatcherServlet(alone), "/annex/*"))
                    .run(context ->
                            assertThat(reasonOf(context.getStartupFailure())).contains("dispatcher annex"));
        }
    }

    @Path("/")
    public static class MadeByJersey {
        @GET
        @RequireLogin
        public String open() {
            return "inside";
        }
    }

    @Test
    void namesAResourceThatJerseyMakesByItself() {
        app.withBean(ResourceConfig.class, () -> new ResourceConfig(MadeByJersey.class))
                .run(context -> assertThat(reasonOf(context.getStartupFailure()))
                        .contains("MadeByJersey.open()", "@Component"));
    }

    @Configuration(proxyBeanMethods = false)
    static class WithoutTheFilter {
        @Bean
        FilterRegistrationBean<Filter> off(@Qualifier("foyerFilter") Filter filter) {
            FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>(filter);
            registration.setEnabled(false);
            return registration;
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class WithAServletThatIsNoBean {
        @Bean
        ServletRegistrationBean<OnAServlet> servlet() {
            return new ServletRegistrationBean<>(new OnAServlet(), "/servlet");
        }
    }

    @Test
    void looksAtWhatIsRegisteredWithTheServer() {
        try (TestApp real = new TestApp(WithoutTheFilter.class, WithAServletThatIsNoBean.class)) {
            assertThat(reasonOf(catchThrowable(real::start)))
                    .contains("FoyerFilter is not registered", "OnAServlet.open()");
        }
    }

    @Test
    void refusesAReactiveApp() {
        ReactiveWebApplicationContextRunner reactive = new ReactiveWebApplicationContextRunner()
                .withConfiguration(FOYER)
                .withPropertyValues(PROVIDER);

        reactive.run(
                context -> assertThat(reasonOf(context.getStartupFailure())).contains("does not guard WebFlux"));
        reactive.withPropertyValues("foyer.enabled=false")
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void refusesAnUnknownReach() {
        app.withPropertyValues("foyer.guard=all")
                .run(context -> assertThat(reasonOf(context.getStartupFailure()))
                        .contains("foyer.guard must be one of handlers, everything"));
    }

    @Test
    void refusesEveryCallInAnAppWithoutAServer() {
        new ApplicationContextRunner()
                .withConfiguration(FOYER)
                .withPropertyValues(PROVIDER)
                .withUserConfiguration(Safe.class)
                .run(context -> assertThatThrownBy(context.getBean(Safe.class)::open)
                        .hasMessageStartingWith("login_required")
                        .hasMessageContaining("Safe.open()"));
    }

    private static String reasonOf(Throwable failure) {
        assertThat(failure).isNotNull();
        Throwable cause = NestedExceptionUtils.getMostSpecificCause(failure);
        assertThat(cause).isInstanceOf(InvalidSettingsException.class);
        return cause.getMessage();
    }
}
