package com.example.shop;

import dev.foyer.web.RequireLogin;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.stereotype.Service;

/** A servlet beside Spring MVC, and a guarded service behind it. */
@Configuration(proxyBeanMethods = false)
class Till {

    @Service
    static class Drawer {
        @RequireLogin(roles = "admin")
        String open() {
            return "Coins";
        }
    }

    @Bean
    ServletRegistrationBean<HttpServlet> tillServlet(Drawer drawer) {
        HttpServlet servlet = new HttpServlet() {
            @Override
            protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
                response.getWriter().print(request.getPathInfo().equals("/drawer") ? drawer.open() : "Receipts");
            }
        };
        return new ServletRegistrationBean<>(servlet, "/till/*");
    }
}
