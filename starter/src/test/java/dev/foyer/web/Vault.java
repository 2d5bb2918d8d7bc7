package dev.foyer.web;

import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Handlers that ask for a stronger or more recent login. */
@RestController
@RequestMapping("/vault")
class Vault {

    @RequireLogin(acr = {"gold", "platinum"})
    @RequestMapping("/gold")
    String gold() {
        return "gold";
    }

    @RequireLogin(acr = "silver")
    @RequestMapping("/silver")
    String silver() {
        return "silver";
    }

    @RequireLogin(maxAge = 300)
    @RequestMapping("/recent")
    String recent() {
        return "recent";
    }

    @RequireLogin(maxAge = 0)
    @RequestMapping("/now")
    String now() {
        return "now";
    }

    @RequireLogin(roles = "keyholder", acr = "gold")
    @RequestMapping("/keys")
    String keys() {
        return "keys";
    }

    @RequestMapping("/refresh")
    String refresh(OAuthSession session) {
        String before = session.accessToken();
        session.refresh();
        return before.equals(session.accessToken()) ? "same" : "refreshed";
    }

    @RestController
    @RequireLogin(
            acr = {"silver", "gold"},
            maxAge = 60)
    static class Inner {

        @RequireLogin(
                acr = {"gold", "platinum"},
                maxAge = 600)
        @RequestMapping("/vault/inner")
        String inner() {
            return "inner";
        }
    }
}
