package dev.foyer.autoconfigure.internal;

import dev.foyer.core.session.internal.Sessions;
import org.springframework.context.SmartLifecycle;

/** Runs proactive refresh while the app runs, and lets refreshes that are under way store their results before it stops. */
public final class SessionUpkeep implements SmartLifecycle {

    /** Stops after the web server, whose phase is near the top, and before connection factories, which are at zero. */
    private static final int PHASE = 1024;

    private final Sessions sessions;
    private volatile boolean running;

    public SessionUpkeep(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void start() {
        sessions.startUpkeep();
        running = true;
    }

    @Override
    public void stop() {
        sessions.stopUpkeep();
        running = false;
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public int getPhase() {
        return PHASE;
    }
}
