package dev.foyer.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foyer.web.testing.TestApp;
import jakarta.servlet.Filter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

class AppFilterTest {
    @RegisterExtension
    static final TestApp app = Shop.app(Greeter.class);

    @Configuration(proxyBeanMethods = false)
    static class Greeter {
        @Bean
        FilterRegistrationBean<Filter> greetingFilter(OAuthSession session) {
            FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>((request, response, chain) ->
                    response.getOutputStream().print(session.user().name()));
            registration.addUrlPatterns("/public/filtered");
            return registration;
        }
    }

    @Test
    void leadsThroughTheLoginWhenAFilterAsksForTheUser() {
        assertThat(app.browser().open("/public/filtered").body()).isEqualTo("Sam Example");
    }

    @Test
    void refusesAScriptWhenAFilterAsksForTheUser() {
        assertThat(app.browser().send("GET", "/public/filtered").refusal()).isEqualTo("401 login_required");
    }
}
