package dev.foyer.actuate.internal;

import dev.foyer.core.audit.AuditEvent;
import dev.foyer.core.audit.AuditListener;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.boot.actuate.audit.AuditEventRepository;

/** Copies audit events to Actuator's repository. An endpoint can show them, so the person is only a digest. */
record ActuatorAudit(AuditEventRepository repository) implements AuditListener {

    @Override
    public void onEvent(AuditEvent event) {
        Map<String, Object> data = new TreeMap<>(event.details());
        data.put("provider", event.provider());
        data.put("traceId", event.traceId());
        String principal = event.details().getOrDefault("subject", "anonymous");
        repository.add(new org.springframework.boot.actuate.audit.AuditEvent(
                event.time(), principal, "FOYER_" + event.type(), data));
    }
}
