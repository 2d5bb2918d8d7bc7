package dev.foyer.core.audit;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Receives every audit event, on the thread that caused it. A listener that throws is logged and breaks nothing. */
@FunctionalInterface
public interface AuditListener {

    void onEvent(AuditEvent event);

    /** The default: one line per event at INFO, on the logger {@code dev.foyer.audit}. */
    static AuditListener logging() {
        Logger log = LoggerFactory.getLogger("dev.foyer.audit");
        return event -> log.info("{}", event);
    }
}
