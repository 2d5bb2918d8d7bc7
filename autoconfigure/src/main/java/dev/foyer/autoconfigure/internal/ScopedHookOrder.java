package dev.foyer.autoconfigure.internal;

import java.util.stream.Stream;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.core.annotation.Order;

/**
 * Gives the proxy of a scoped bean the {@code @Order} of its {@code @Bean} method, if the bean is one that Foyer calls.
 * Spring would put it last, and a mapper could then miss what an earlier one was meant to add.
 */
public final class ScopedHookOrder implements BeanFactoryPostProcessor {

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        Stream.of(beans.getBeanDefinitionNames())
                .filter(ScopedProxyUtils::isScopedTarget)
                .forEach(target -> copyOrder(beans, target));
    }

    private static void copyOrder(ConfigurableListableBeanFactory beans, String target) {
        String proxy = ScopedProxyUtils.getOriginalBeanName(target);
        Class<?> type = beans.getType(target, false);
        Order order = beans.findAnnotationOnBean(target, Order.class, false);
        if (order != null && type != null && isHook(type) && beans.containsBeanDefinition(proxy)) {
            beans.getBeanDefinition(proxy).setAttribute(AbstractBeanDefinition.ORDER_ATTRIBUTE, order.value());
        }
    }

    /** By package, since some of those interfaces are in a module that this one cannot see. */
    private static boolean isHook(Class<?> type) {
        return type.getName().startsWith("dev.foyer.")
                || Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                        .anyMatch(ScopedHookOrder::isHook);
    }
}
