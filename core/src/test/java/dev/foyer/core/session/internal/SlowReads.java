package dev.foyer.core.session.internal;

import dev.foyer.core.store.SessionStore;
import dev.foyer.core.testing.StoreCall;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** A shared store in which the reply to a request's read can be held up after the store has given it. */
public final class SlowReads {
    private static final ThreadLocal<Runnable> ON_REPLY = new ThreadLocal<>();

    public SessionStore around(SessionStore real) {
        return StoreCall.storeThat(call -> {
            Object reply = call.on(real);
            if (call.name().equals("getAndTouch") && ON_REPLY.get() != null) {
                ON_REPLY.get().run();
            }
            return reply;
        });
    }

    /** Runs {@code meanwhile} while the reply to the request's read is on its way, or after a request that needs none. */
    public <T> T overtake(Supplier<T> request, Runnable meanwhile) {
        CompletableFuture<Boolean> read = new CompletableFuture<>();
        CompletableFuture<Boolean> delivery = new CompletableFuture<>();
        CompletableFuture<T> answer = SessionScenario.meanwhile(() -> {
            ON_REPLY.set(() -> {
                read.complete(true);
                delivery.join();
            });
            return request.get();
        });
        try {
            CompletableFuture.anyOf(read, answer)
                    .orTimeout(30, TimeUnit.SECONDS)
                    .join();
            meanwhile.run();
        } finally {
            delivery.complete(true);
        }
        return answer.join();
    }
}
