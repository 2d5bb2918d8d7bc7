package dev.foyer.web.internal.response;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;

/** Lets a subclass stand in front of all that is done to a response's body, by its writer or its stream. */
public abstract class InterceptedResponse extends HttpServletResponseWrapper {

    /** One call on the real response. */
    public interface Output {
        void run() throws IOException;
    }

    protected InterceptedResponse(HttpServletResponse response) {
        super(response);
    }

    protected abstract void onWrite(Output write) throws IOException;

    protected void onFlush(Output flush) throws IOException {
        flush.run();
    }

    protected void onClose(Output close) throws IOException {
        close.run();
    }

    @Override
    public void flushBuffer() throws IOException {
        onFlush(super::flushBuffer);
    }

    @Override
    public PrintWriter getWriter() throws IOException {
        PrintWriter writer = super.getWriter();
        Writer intercepted = new Writer() {
            @Override
            public void write(char[] text, int offset, int length) throws IOException {
                onWrite(() -> writer.write(text, offset, length));
            }

            @Override
            public void flush() throws IOException {
                onFlush(writer::flush);
            }

            @Override
            public void close() throws IOException {
                onClose(writer::close);
            }
        };
        return new PrintWriter(intercepted) {
            @Override
            public boolean checkError() {
                return super.checkError() || writer.checkError();
            }
        };
    }

    @Override
    public ServletOutputStream getOutputStream() throws IOException {
        ServletOutputStream stream = super.getOutputStream();
        return new ServletOutputStream() {
            @Override
            public void write(int value) throws IOException {
                onWrite(() -> stream.write(value));
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                onWrite(() -> stream.write(bytes, offset, length));
            }

            /** The container knows the response's encoding. */
            @Override
            public void print(String text) throws IOException {
                onWrite(() -> stream.print(text));
            }

            @Override
            public void flush() throws IOException {
                onFlush(stream::flush);
            }

            @Override
            public void close() throws IOException {
                onClose(stream::close);
            }

            @Override
            public boolean isReady() {
                return stream.isReady();
            }

            @Override
            public void setWriteListener(WriteListener listener) {
                stream.setWriteListener(listener);
            }
        };
    }
}
