package dev.foyer.core.session.internal;

import dev.foyer.core.store.SessionStore;
import dev.foyer.core.testing.StoreCall;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** A shared store that takes so many calls, and meets each further one with a fault. */
final class FailingStore {

    private final SessionStore real;
    private final AtomicInteger callsLeft = new AtomicInteger(Integer.MAX_VALUE);
    private final Map<List<Object>, byte[]> claimed = new ConcurrentHashMap<>();
    private final Queue<StoreCall> unanswered = new ConcurrentLinkedQueue<>();
    private volatile Step.Fault fault;

    FailingStore(SessionStore real) {
        this.real = real;
    }

    void failAsIn(Step step) {
        fault = step.fault();
        callsLeft.set(step.storeCalls());
    }

    boolean hasFailed() {
        return callsLeft.get() < 0;
    }

    /** Says whether it had failed. */
    boolean recover() {
        return callsLeft.getAndSet(Integer.MAX_VALUE) < 0;
    }

    /** Carries out the calls that it was silent about, and says whether there were any. */
    boolean deliverLateCalls() {
        boolean any = !unanswered.isEmpty();
        Stream.generate(unanswered::poll).takeWhile(Objects::nonNull).forEach(this::carryOut);
        return any;
    }

    Object answer(StoreCall call) {
        if (call.name().equals("mayEvict") || callsLeft.decrementAndGet() >= 0) {
            return carryOut(call);
        }
        if (fault == Step.Fault.SILENCE) {
            unanswered.add(call);
        } else if (fault != Step.Fault.DOWN) {
            carryOut(call);
        }
        if (fault != Step.Fault.SENT_TWICE) {
            throw new IllegalStateException("down");
        }
        return carryOut(call);
    }

    /** Answers a claim again, as a shared store does. */
    private Object carryOut(StoreCall call) {
        return call.name().equals("remove") && call.arguments().size() == 2
                ? claimed.computeIfAbsent(call.arguments(), claim -> real.remove((String) claim.get(0)))
                : call.on(real);
    }
}
