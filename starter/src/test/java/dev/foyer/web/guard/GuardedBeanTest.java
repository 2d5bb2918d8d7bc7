package dev.foyer.web.guard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.audit.AuditListener;
import dev.foyer.web.AllowAnonymous;
import dev.foyer.web.RequireLogin;
import dev.foyer.web.testing.HttpBrowser;
import dev.foyer.web.testing.Page;
import dev.foyer.web.testing.TestApp;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.core.task.support.ContextPropagatingTaskDecorator;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Service;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.annotation.RequestScope;

/** {@code @RequireLogin} on beans that have other advice, other proxies or other threads. */
class GuardedBeanTest {

    private static final AtomicInteger DENIALS = new AtomicInteger();

    @RegisterExtension
    static final TestApp app =
            new TestApp(Bank.class).with("foyer.public-paths=/public/**", "spring.main.allow-circular-references=true");

    @Configuration(proxyBeanMethods = false)
    @EnableCaching
    @EnableAsync(proxyTargetClass = true)
    static class Bank {

        @Bean
        CacheManager caches() {
            return new ConcurrentMapCacheManager();
        }

        @Bean
        SimpleAsyncTaskExecutor taskExecutor() {
            return new SimpleAsyncTaskExecutor();
        }

        @Bean
        SimpleAsyncTaskExecutor propagating() {
            SimpleAsyncTaskExecutor executor = new SimpleAsyncTaskExecutor();
            executor.setTaskDecorator(new ContextPropagatingTaskDecorator());
            return executor;
        }

        @Bean
        AuditListener writesToTheLedger(@Lazy Ledger ledger) {
            return event -> {
                if (event.type() == AuditEvent.Type.ACCESS_DENIED) {
                    DENIALS.incrementAndGet();
                    ledger.apply("denied");
                }
            };
        }

        @Bean
        Drawer lambda() {
            return () -> "inside";
        }

        @Bean
        Repository repository() {
            MethodInterceptor generated = call -> call.getMethod().getName().equals("find") ? "inside" : call.proceed();
            return ProxyFactory.getProxy(Repository.class, generated);
        }

        /** As Spring Data makes them: the code is a library's, and implements only the parent. */
        @Bean
        Notes notes() {
            ProxyFactory proxy = new ProxyFactory(new AnyStore());
            proxy.setInterfaces(Notes.class);
            proxy.addAdvice((MethodInterceptor) call -> "inside");
            return (Notes) proxy.getProxy();
        }

        @Service
        static class Reports {
            @Cacheable("reports")
            @RequireLogin(roles = "admin")
            public String cached() {
                return "inside";
            }

            @Async
            @RequireLogin(roles = "admin")
            public CompletableFuture<String> later() {
                return CompletableFuture.completedFuture("inside");
            }
        }

        @Service
        @RequireLogin(roles = "admin")
        static class Ledger implements Function<String, String> {
            @Autowired
            Auditor auditor;

            @Override
            public String apply(String page) {
                return "inside";
            }

            @AllowAnonymous
            public String cover() {
                return "cover";
            }

            @RequireLogin(maxAge = 60)
            public String recent() {
                return "inside";
            }
        }

        @Service
        static class Auditor {
            @Autowired
            private Ledger ledger;

            String read() {
                return ledger.apply("1");
            }

            @RequireLogin
            public void alsoGuarded() {}
        }

        static class Box {
            public String open() {
                return "inside";
            }
        }

        interface Locked {
            @RequireLogin(roles = "admin")
            String open();
        }

        @Service
        static class LockedBox extends Box implements Locked {}

        @Component
        @RequestScope
        static class Basket {
            @RequireLogin(roles = "admin")
            public String open() {
                return "inside";
            }
        }

        @RestController
        @RequireLogin(roles = "admin")
        static class BackOffice {
            @ModelAttribute
            void everyPage() {}

            String helper() {
                return "inside";
            }

            @GetMapping("/back-office")
            String page() {
                return "inside";
            }

            @AllowAnonymous
            @GetMapping("/back-office/hours")
            String hours() {
                throw new UnsupportedOperationException();
            }

            @ExceptionHandler
            String closedToday(UnsupportedOperationException failure) {
                return "closed today";
            }
        }

        @RestController
        static final class FinalOffice {
            @RequireLogin(roles = "admin")
            @GetMapping("/public/final")
            String page() {
                return "inside";
            }
        }

        @RestController
        static class Counter {
            @Autowired
            private ApplicationContext beans;

            @GetMapping("/public/{way}")
            Object call(@PathVariable String way) throws Exception {
                Function<String, String> ledger = beans.getBean(Ledger.class);
                Store<Long> notes = beans.getBean(Notes.class);
                return switch (way) {
                    case "cached" -> beans.getBean(Reports.class).cached();
                    case "async" -> beans.getBean(Reports.class).later().get();
                    case "generic" -> ledger.apply("1");
                    case "circular" -> beans.getBean(Auditor.class).read();
                    case "inherited" -> beans.getBean(LockedBox.class).open();
                    case "lambda" -> beans.getBean(Drawer.class).open();
                    case "repository" -> beans.getBean(Repository.class).find();
                    case "redeclared" -> beans.getBean(Notes.class).all();
                    case "narrowed" -> beans.getBean(Notes.class).remove(1L);
                    case "bridged" -> notes.remove(1L);
                    case "helper" -> beans.getBean(BackOffice.class).helper();
                    case "scoped" -> beans.getBean(Basket.class).open();
                    case "controller" -> beans.getBean(BackOffice.class).page();
                    case "propagated" -> on("propagating", ledger);
                    case "unpropagated" -> on("taskExecutor", ledger);
                    case "recent" -> beans.getBean(Ledger.class).recent();
                    default -> beans.getBean(Ledger.class).cover();
                };
            }

            @GetMapping("/public/callable")
            Callable<String> callable() {
                return () -> beans.getBean(Ledger.class).apply("1");
            }

            private String on(String executor, Function<String, String> ledger) throws Exception {
                return beans.getBean(executor, SimpleAsyncTaskExecutor.class)
                        .submit(() -> ledger.apply("1"))
                        .get();
            }
        }
    }

    public interface Store<K> {
        String remove(K key);

        String all();

        String clear();
    }

    public interface Notes extends Store<Long> {
        @Override
        @RequireLogin(roles = "admin")
        String remove(Long key);

        @Override
        @RequireLogin(roles = "admin")
        String all();
    }

    static class AnyStore implements Store<Object> {
        @Override
        public String remove(Object key) {
            return "removed";
        }

        @Override
        public String all() {
            return "all";
        }

        @Override
        public String clear() {
            return remove(all());
        }
    }

    interface Drawer {
        @RequireLogin(roles = "admin")
        String open();
    }

    @RequireLogin(roles = "admin")
    interface Repository {
        String find();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cached",
                "async",
                "generic",
                "circular",
                "inherited",
                "lambda",
                "repository",
                "scoped",
                "controller",
                "propagated",
                "callable",
                "redeclared",
                "narrowed",
                "bridged",
                "helper",
                "final"
            })
    void admitsOnlyAPersonWithTheRole(String way) {
        String path = "/public/" + way;

        assertThat(Person.ADMIN.at(app).send("GET", path).body()).isEqualTo("inside");
        assertThat(Person.CLERK.at(app).send("GET", path).refusal()).isEqualTo("403 role_required");
        assertThat(app.browser().send("GET", path).refusal()).isEqualTo("401 login_required");
    }

    @Test
    void refusesACallOnAThreadThatWorksForNobody() {
        assertThat(Person.ADMIN.at(app).send("GET", "/public/unpropagated").refusal())
                .isEqualTo("401 login_required");
    }

    @Test
    void sendsNobodyWhoIsSignedInRoundTheLoginForSuchACall() {
        assertThat(Person.ADMIN.at(app).open("/public/unpropagated").refusal()).isEqualTo("401 login_required");
    }

    @Test
    void auditsARefusalOnceThoughTheListenerIsRefusedToo() {
        HttpBrowser clerk = Person.CLERK.at(app);
        DENIALS.set(0);

        assertThat(clerk.send("GET", "/public/generic").refusal()).isEqualTo("403 role_required");
        assertThat(DENIALS).hasValue(1);
    }

    @Test
    void leavesAnAnonymousMethodOpen() {
        assertThat(app.browser().get("/public/cover").body()).isEqualTo("cover");
    }

    @Test
    void letsAControllersOtherMethodsServeItsAnonymousHandler() {
        assertThat(app.browser().get("/back-office/hours").body()).isEqualTo("closed today");
    }

    @Test
    void stepsUpForAServiceAndComesBack() {
        HttpBrowser admin = Person.ADMIN.at(app);
        app.clock().advance(Duration.ofMinutes(10));

        Page away = admin.get("/public/recent");

        assertThat(away.location()).contains("max_age=60");
        assertThat(admin.finish(away).body()).isEqualTo("inside");
    }
}
