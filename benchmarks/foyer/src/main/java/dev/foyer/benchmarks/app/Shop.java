package dev.foyer.benchmarks.app;

import dev.foyer.web.OAuthSession;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** With Foyer's defaults. */
@SpringBootApplication
@RestController
class Shop {

    record Person(String id, String name) {}

    public static void main(String[] args) {
        SpringApplication.run(Shop.class, args);
    }

    @GetMapping("/me")
    Person me(OAuthSession session) {
        return new Person(session.user().id(), session.user().name());
    }
}
