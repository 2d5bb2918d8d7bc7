package dev.foyer.web.internal.stream;

import dev.foyer.web.internal.response.InterceptedResponse.Output;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.ServletResponseWrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.EOFException;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;

/** One request's answer, which is watched from the moment that it turns out to be a stream. */
final class StreamedAnswer implements OpenStream, AsyncListener {

    private static final Logger log = LoggerFactory.getLogger(StreamedAnswer.class);

    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final @Nullable ServletContainer container;
    private final StreamWatch watch;
    private final Supplier<@Nullable StreamOwner> owner;

    // No lock: the server holds its own while it calls a listener, and takes it again to complete a request.
    private final AtomicInteger writers = new AtomicInteger();
    private final AtomicBoolean brokenOff = new AtomicBoolean();
    private volatile @Nullable AsyncContext async;
    private volatile boolean begun;
    private volatile boolean refusing;
    private volatile boolean over;

    StreamedAnswer(
            HttpServletRequest request,
            HttpServletResponse response,
            @Nullable ServletContainer container,
            StreamWatch watch,
            Supplier<@Nullable StreamOwner> owner) {
        this.request = request;
        this.response = response;
        this.container = container;
        this.watch = watch;
        this.owner = owner;
    }

    void begins() {
        if (!begun) {
            begun = true;
            watch.add(this, owner);
        }
    }

    void write(Output write) throws IOException {
        writers.incrementAndGet();
        try {
            if (refusing) {
                end();
                throw new EOFException("The session has ended.");
            }
            write.run();
        } finally {
            writers.decrementAndGet();
        }
    }

    /** A single asynchronous result is written in a dispatch of its own, where the request no longer counts as started. */
    void flush(Output flush) throws IOException {
        if (!begun && !over && (request.isAsyncStarted() || isEventStream())) {
            begins();
        }
        write(flush);
    }

    void dispatchIsOver() {
        if (!request.isAsyncStarted()) {
            isOver();
            return;
        }
        AsyncContext started = request.getAsyncContext();
        started.addListener(this);
        async = started;
        if (isEventStream()) {
            begins();
        }
    }

    @Override
    public boolean isOpen() {
        return !over;
    }

    /** The server must not take the response back in the middle of a write. The next write, or round, ends it then. */
    @Override
    public void close() {
        refusing = true;
        if (writers.get() == 0) {
            end();
        }
    }

    /** Events stand each for itself. Anything else may be a file, which must not look whole. */
    private void end() {
        AsyncContext started = async;
        if (over || started == null) {
            return;
        }
        try {
            if (container != null && !isEventStream() && brokenOff.compareAndSet(false, true)) {
                container.breakOff(unwrapped());
            } else {
                started.complete();
            }
        } catch (IllegalStateException e) {
            log.debug("A stream was ending already: {}", e.toString());
        }
    }

    private ServletResponse unwrapped() {
        ServletResponse own = response;
        while (own instanceof ServletResponseWrapper wrapper) {
            own = wrapper.getResponse();
        }
        return own;
    }

    private boolean isEventStream() {
        return StringUtils.startsWithIgnoreCase(response.getContentType(), MediaType.TEXT_EVENT_STREAM_VALUE);
    }

    private void isOver() {
        over = true;
        if (begun) {
            watch.forget(this);
        }
    }

    @Override
    public void onComplete(AsyncEvent event) {
        isOver();
    }

    /** The server drops its listeners when a result, such as an emitter in a future, starts the request anew. */
    @Override
    public void onStartAsync(AsyncEvent event) {
        event.getAsyncContext().addListener(this);
        async = event.getAsyncContext();
    }

    @Override
    public void onTimeout(AsyncEvent event) {}

    @Override
    public void onError(AsyncEvent event) {}
}
