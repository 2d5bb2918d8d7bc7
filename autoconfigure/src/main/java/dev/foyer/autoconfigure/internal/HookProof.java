package dev.foyer.autoconfigure.internal;

import dev.foyer.core.InvalidSettingsException;
import dev.foyer.core.audit.AuditListener;
import dev.foyer.core.bridge.internal.EngineBridge;
import dev.foyer.core.flow.OAuthEngine;
import dev.foyer.core.token.UserMapper;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.OrderUtils;

/**
 * Checks that the engine has each of the app's mappers and listeners. Spring hands over only the beans that it knows by
 * that type beforehand, and a mapper that is left out lets in people whom the app refuses.
 */
public final class HookProof
        implements SmartInitializingSingleton, BeanPostProcessor, ApplicationListener<ContextRefreshedEvent> {

    private static final Logger log = LoggerFactory.getLogger(HookProof.class);

    private static final String ADVICE =
            "Declare it in the app's own context, as a bean of that type that can be autowired."
                    + " If the app has its own OAuthEngine bean, add it to that.";
    private static final String NEVER_ASKED = "is a UserMapper that Foyer would never ask. " + ADVICE;
    private static final String ORDER_HIDDEN =
            "is a scoped UserMapper whose order only its class gives, so it would be asked last. Put @Order on its @Bean method.";

    private final ConfigurableListableBeanFactory beans;
    private final AtomicBoolean loginsStopped = new AtomicBoolean();
    private volatile @Nullable EngineBridge engine;

    public HookProof(ConfigurableListableBeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public void afterSingletonsInstantiated() {
        engine = beans.getBean(EngineBridge.class);
        checkAll(beans);
        LazyMappers.suspectedAmong(beans).forEach(beans::getBean);
    }

    @Override
    public void onApplicationEvent(ContextRefreshedEvent event) {
        ApplicationContext context = event.getApplicationContext();
        if (context.getBeanNamesForType(OAuthEngine.class, true, false).length == 0) {
            checkAll(context);
        }
    }

    /** A lazy, prototype or scoped bean may show its type only now. */
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if ((bean instanceof UserMapper || bean instanceof AuditListener) && beans.containsBeanDefinition(name)) {
            if (!beans.isSingleton(name)) {
                checkDeclaration(name, bean);
            } else if (engine != null) {
                check(name, bean);
            }
        }
        return bean;
    }

    private void checkAll(ListableBeanFactory factory) {
        Stream.of(UserMapper.class, AuditListener.class)
                .flatMap(type -> Stream.of(factory.getBeanNamesForType(type, false, true)))
                .forEach(name -> check(name, factory.getBean(name)));
        Stream.of(factory.getBeanNamesForType(UserMapper.class))
                .filter(factory::containsBeanDefinition)
                .filter(name -> factory.isPrototype(name) && !ScopedProxyUtils.isScopedTarget(name))
                .forEach(name -> checkPrototype(name, factory.getBean(name)));
    }

    private void checkPrototype(String name, Object another) {
        if (Objects.requireNonNull(engine).userMappers().stream().noneMatch(another.getClass()::isInstance)) {
            throw stopLogins(name, NEVER_ASKED);
        }
    }

    private void check(String name, Object bean) {
        EngineBridge known = Objects.requireNonNull(engine);
        if (bean instanceof UserMapper && !known.userMappers().contains(bean)) {
            throw stopLogins(name, NEVER_ASKED);
        }
        if (bean instanceof AuditListener listener
                && !name.equals("foyerAuditListener")
                && !known.reportsTo(listener)) {
            log.warn("The bean {} is an AuditListener that gets no events. {}", name, ADVICE);
        }
    }

    /** The engine holds another instance of such a bean, or a proxy, so only its declaration can tell. */
    private void checkDeclaration(String name, Object bean) {
        Method maker = beans.getMergedBeanDefinition(name) instanceof RootBeanDefinition definition
                ? definition.getResolvedFactoryMethod()
                : null;
        if (!(bean instanceof UserMapper)
                || maker == null
                || FactoryBean.class.isAssignableFrom(maker.getReturnType())) {
            return;
        }
        if (!UserMapper.class.isAssignableFrom(maker.getReturnType())) {
            throw stopLogins(name, NEVER_ASKED);
        }
        EngineBridge known = engine;
        if (known != null
                && known.userMappers().size() > 1
                && ScopedProxyUtils.isScopedTarget(name)
                && hidesItsOrder(maker, bean)) {
            throw stopLogins(name, ORDER_HIDDEN);
        }
    }

    private static boolean hidesItsOrder(Method maker, Object bean) {
        return (bean instanceof Ordered || OrderUtils.getOrder(bean.getClass()) != null)
                && !Ordered.class.isAssignableFrom(maker.getReturnType())
                && OrderUtils.getOrder(maker.getReturnType()) == null
                && OrderUtils.getOrder(maker) == null;
    }

    /** After start-up the exception stops only the bean's user, so the logins are stopped as well. */
    private InvalidSettingsException stopLogins(String name, String problem) {
        EngineBridge running = engine;
        if (running != null && loginsStopped.compareAndSet(false, true)) {
            running.admitNobody("The bean " + name + " " + problem);
        }
        return new InvalidSettingsException(Map.of("The bean " + name, problem));
    }
}
