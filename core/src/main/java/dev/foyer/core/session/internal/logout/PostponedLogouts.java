package dev.foyer.core.session.internal.logout;

import dev.foyer.core.OAuthError;
import dev.foyer.core.OAuthException;
import dev.foyer.core.internal.ErrorCode;
import dev.foyer.core.internal.ErrorKind;
import dev.foyer.core.internal.concurrent.Threads;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tries a provider's logout again when the store or the provider's keys were not to be had, since few providers send one
 * twice. Anyone can send an order that ends up here, so the orders and the attempts are limited.
 */
public final class PostponedLogouts {
    /** Between two attempts, which so span five minutes. */
    public static final Duration PAUSE = Duration.ofSeconds(5);

    static final int WAITING = 500;

    private static final Logger log = LoggerFactory.getLogger(PostponedLogouts.class);
    private static final int THREADS = 4;
    private static final int ATTEMPTS = 60;

    /** A maintenance page, or a key that is newer than the last fetch of the key set. */
    private static final Set<ErrorCode> NO_KEY_YET =
            Set.of(ErrorCode.DISCOVERY_INVALID, ErrorCode.JWKS_INVALID, ErrorCode.ID_TOKEN_KEY_UNKNOWN);

    private final ScheduledThreadPoolExecutor timer = Threads.timer(THREADS, "foyer-logout");
    private final Duration pause;
    private volatile boolean stopped;

    public PostponedLogouts(Duration pause) {
        this.pause = pause;
    }

    /** Keeps the order if its failure can pass. */
    void keep(Runnable order, OAuthError failure) {
        if (canPass(failure)) {
            plan(order, 0);
        }
    }

    public void start() {
        stopped = false;
    }

    public void stop() {
        stopped = true;
        int waiting = timer.getQueue().size();
        timer.getQueue().clear();
        if (waiting > 0) {
            log.warn("The node stops, and gives up {} of the providers' logouts that it had postponed.", waiting);
        }
    }

    private void plan(Runnable order, int attempt) {
        if (stopped) {
            return;
        }
        // Only a new order is turned away, so that a flood cannot push out one that is waiting.
        if (attempt == 0 && timer.getQueue().size() >= WAITING) {
            log.warn("Too many logouts are postponed, so this one is lost unless its provider sends it again.");
            return;
        }
        Future<?> unused = timer.schedule(() -> run(order, attempt), pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void run(Runnable order, int attempt) {
        try {
            order.run();
        } catch (OAuthException e) {
            if (canPass(e.error()) && attempt + 1 < ATTEMPTS) {
                plan(order, attempt + 1);
            } else if (!ErrorCode.LOGOUT_TOKEN_REPLAYED.is(e.error())) {
                log.warn("A postponed logout is given up. {}", e.getMessage());
            }
        } catch (RuntimeException e) {
            log.error("A postponed logout failed", e);
        }
    }

    /** An unconfirmed logout has found nothing to end. */
    private static boolean canPass(OAuthError error) {
        return NO_KEY_YET.stream().anyMatch(code -> code.is(error))
                || (ErrorCode.kindOf(error) == ErrorKind.UNAVAILABLE && !ErrorCode.LOGOUT_UNCONFIRMED.is(error));
    }
}
