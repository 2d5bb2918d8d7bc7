package dev.foyer.core.internal.http;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Collects a reply's body, and hangs up as soon as it passes the limit or its time. */
final class LimitedBody implements HttpResponse.BodySubscriber<byte[]> {

    static final int MAX_BYTES = 1024 * 1024;

    private final CompletableFuture<byte[]> body = new CompletableFuture<>();
    private final ByteArrayOutputStream received = new ByteArrayOutputStream();

    static final class TooLargeException extends IOException {}

    /** The time runs from now: the JDK's own time-out ends when the headers are in. */
    @SuppressWarnings("FutureReturnValueIgnored") // It is the body itself.
    LimitedBody(Duration timeout) {
        body.orTimeout(timeout.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public CompletionStage<byte[]> getBody() {
        return body;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The client waits for the body, and gets its failure there.
    public void onSubscribe(Flow.Subscription subscription) {
        body.whenComplete((bytes, failure) -> {
            if (failure != null) {
                subscription.cancel();
            }
        });
        subscription.request(Long.MAX_VALUE);
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
        for (ByteBuffer buffer : buffers) {
            if (buffer.remaining() > MAX_BYTES - received.size()) {
                body.completeExceptionally(new TooLargeException());

                return;
            }
            byte[] bytes = new byte[buffer.remaining()];
            buffer.get(bytes);
            received.writeBytes(bytes);
        }
    }

    @Override
    public void onError(Throwable failure) {
        body.completeExceptionally(failure);
    }

    @Override
    public void onComplete() {
        body.complete(received.toByteArray());
    }

    /** Null unless the body has failed. */
    @Nullable
    Throwable failure() {
        return body.handle((bytes, failure) -> failure).getNow(null);
    }
}
