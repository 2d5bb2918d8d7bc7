package com.example.shop.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.config.Customizer.withDefaults;

import com.example.shop.RunningShop;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.foyer.security.FoyerConfigurer;
import java.net.http.HttpResponse;
import java.security.Principal;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.crypto.keygen.KeyGenerators;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

class OwnChainsTest extends RunningShop {
    private static final SecretKey KEY =
            new SecretKeySpec(KeyGenerators.secureRandom(32).generateKey(), "HmacSHA256");

    @TestConfiguration(proxyBeanMethods = false)
    @RestController
    static class Chains {
        @Bean
        @Order(1)
        SecurityFilterChain api(HttpSecurity http) throws Exception {
            return http.securityMatcher("/api/**")
                    .authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .oauth2ResourceServer(server -> server.jwt(jwt ->
                            jwt.decoder(NimbusJwtDecoder.withSecretKey(KEY).build())))
                    .build();
        }

        @Bean
        SecurityFilterChain pages(HttpSecurity http) throws Exception {
            return http.with(FoyerConfigurer.foyer(), withDefaults())
                    .authorizeHttpRequests(requests -> requests.requestMatchers("/user")
                            .hasRole("admin")
                            .anyRequest()
                            .hasRole("buyer"))
                    .build();
        }

        @GetMapping("/api/caller")
        String caller(Principal caller) {
            return caller.getName();
        }
    }

    @Test
    void theChainWithFoyerSignsAPersonIn() throws Exception {
        assertThat(browser.open("/me").body()).isEqualTo("Sam Example");
    }

    @Test
    void theChainsOwnRuleRefuses() throws Exception {
        browser.open("/me");

        HttpResponse<String> refusal = browser.fetch("/user");

        assertThat(refusal.statusCode()).isEqualTo(403);
        assertThat(refusal.body()).contains("permission_denied");
    }

    @Test
    void aBearerTokenOpensTheApiAndNoPage() throws Exception {
        SignedJWT token = new SignedJWT(
                new JWSHeader(JWSAlgorithm.HS256),
                new JWTClaimsSet.Builder().subject("till").build());
        token.sign(new MACSigner(KEY));

        assertThat(browser.fetch("/api/caller", token.serialize()).body()).isEqualTo("till");
        HttpResponse<String> refusal = browser.fetch("/me", token.serialize());
        assertThat(refusal.statusCode()).isEqualTo(401);
        assertThat(refusal.body()).contains("login_required");
    }
}
