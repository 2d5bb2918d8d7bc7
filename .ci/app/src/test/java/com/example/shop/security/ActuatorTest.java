package com.example.shop.security;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.shop.RunningShop;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.actuate.audit.AuditEventRepository;
import org.springframework.boot.actuate.audit.InMemoryAuditEventRepository;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.TestPropertySource;

@Import(InMemoryAuditEventRepository.class)
@TestPropertySource(
        properties = {
            "management.endpoint.health.show-components=always",
            "management.endpoints.web.exposure.include=health,metrics"
        })
class ActuatorTest extends RunningShop {

    @Test
    void healthIsOpenAndHasFoyersPartFromBoot4On() throws Exception {
        HttpResponse<String> health = browser.fetch("/actuator/health");

        assertThat(health.statusCode()).isEqualTo(200);
        assertThat(health.body().contains("\"foyer\""))
                .as(health.body())
                .isEqualTo(!SpringBootVersion.getVersion().startsWith("3."));
    }

    @Test
    void otherEndpointsNeedALogin() throws Exception {
        HttpResponse<String> refusal = browser.fetch("/actuator/metrics");

        assertThat(refusal.statusCode()).isEqualTo(401);
        assertThat(refusal.body()).contains("login_required");
    }

    @Test
    void aLoginIsTimedAndAudited(@Autowired MeterRegistry meters, @Autowired AuditEventRepository audit)
            throws Exception {
        browser.open("/me");

        assertThat(meters.get("foyer.login").tag("outcome", "success").timer().count())
                .isPositive();
        assertThat(audit.find(null, null, "FOYER_LOGIN_SUCCEEDED")).isNotEmpty();
    }
}
