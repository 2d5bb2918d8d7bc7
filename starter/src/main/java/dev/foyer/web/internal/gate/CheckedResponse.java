package dev.foyer.web.internal.gate;

import dev.foyer.web.internal.response.InterceptedResponse;
import dev.foyer.web.internal.response.InterceptedResponse.Output;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Runs a check before the first byte of the body. Not before that, since some filters take the stream in advance. */
final class CheckedResponse extends InterceptedResponse {

    private final Runnable check;
    private volatile boolean checked;

    CheckedResponse(HttpServletResponse response, Runnable check) {
        super(response);
        this.check = check;
    }

    @Override
    protected void onWrite(Output write) throws IOException {
        if (!checked) {
            check.run();
            checked = true;
        }
        write.run();
    }

    @Override
    public void reset() {
        super.reset();
        checked = false;
    }
}
