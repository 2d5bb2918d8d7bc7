package dev.foyer.core.testing;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** The changes that a test has asked for in one kind of message, applied in the order given. */
final class Edits<T> {
    private final List<Consumer<T>> edits = new CopyOnWriteArrayList<>();

    void add(Consumer<T> edit) {
        edits.add(edit);
    }

    boolean isEmpty() {
        return edits.isEmpty();
    }

    void clear() {
        edits.clear();
    }

    T applyTo(T message) {
        edits.forEach(edit -> edit.accept(message));
        return message;
    }
}
