package com.example.shop;

import dev.foyer.core.OAuthException;
import dev.foyer.core.token.OAuthToken;
import dev.foyer.core.token.OAuthUser;
import dev.foyer.core.token.UserMapper;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** A mapper that needs Spring MVC's handler mapping, so that the mapping is made while Foyer's engine is. */
@Component
class Customers implements UserMapper {

    Customers(@Qualifier("requestMappingHandlerMapping") RequestMappingHandlerMapping pages) {}

    @Override
    public OAuthUser map(OAuthUser user, OAuthToken token) {
        if (user.id().equals("blocked")) {
            throw OAuthException.userRefused("blocked");
        }
        return user;
    }
}
