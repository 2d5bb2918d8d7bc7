package dev.foyer.web.internal.stream;

import dev.foyer.web.internal.response.InterceptedResponse;
import dev.foyer.web.internal.response.InterceptedResponse.Output;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Passes each write through the {@link StreamedAnswer}, which refuses it once the stream is closed. */
final class StreamResponse extends InterceptedResponse {

    private final StreamedAnswer answer;

    StreamResponse(HttpServletResponse response, StreamedAnswer answer) {
        super(response);
        this.answer = answer;
    }

    @Override
    protected void onWrite(Output write) throws IOException {
        answer.write(write);
    }

    @Override
    protected void onFlush(Output flush) throws IOException {
        answer.flush(flush);
    }

    @Override
    protected void onClose(Output close) throws IOException {
        answer.write(close);
    }
}
