package dev.foyer.web.guard;

import dev.foyer.core.token.OAuthUser;
import dev.foyer.web.AllowAnonymous;
import dev.foyer.web.RequireLogin;
import java.util.Optional;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Configuration;
import org.springframework.stereotype.Service;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;

/** A second dispatcher's own context. */
@Configuration(proxyBeanMethods = false)
@EnableWebMvc
class Annex {

    @Service
    static class Cellar {
        @RequireLogin(roles = "admin")
        String open() {
            return Mansion.enter();
        }
    }

    @RestController
    static class Stairs {
        @Autowired
        Cellar cellar;

        @GetMapping("/cellar")
        String cellar() {
            return cellar.open();
        }

        @AllowAnonymous
        @GetMapping("/porch")
        String porch(Optional<OAuthUser> user) {
            return user.map(OAuthUser::id).orElse("nobody");
        }
    }
}
