package dev.foyer.sample;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;

/** Starts the sample. Foyer needs no annotation and no configuration class: the dependency is enough. */
@SpringBootApplication
public class SampleApplication {
    private static final Logger log = LoggerFactory.getLogger(SampleApplication.class);

    public static void main(String[] args) {
        SpringApplication.run(SampleApplication.class, args);
    }

    @EventListener
    void printAddress(ApplicationReadyEvent ready) {
        String address = ready.getApplicationContext()
                .getEnvironment()
                .resolvePlaceholders("${foyer.public-url:http://localhost:${local.server.port}}");
        log.info("The sample is ready at {}", address);
    }
}
