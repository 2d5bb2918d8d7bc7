package dev.foyer.web.internal.gate;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;

/** Runs a check before the first byte of the body. Not before that, since some filters take the stream in advance. */
final class CheckedResponse extends HttpServletResponseWrapper {

    private final Runnable check;
    private volatile boolean checked;

    CheckedResponse(HttpServletResponse response, Runnable check) {
        super(response);
        this.check = check;
    }

    private void beforeWriting() {
        if (!checked) {
            check.run();
            checked = true;
        }
    }

    @Override
    public void reset() {
        super.reset();
        checked = false;
    }

    @Override
    public PrintWriter getWriter() throws IOException {
        PrintWriter writer = super.getWriter();
        Writer checking = new Writer() {
            @Override
            public void write(char[] text, int offset, int length) {
                beforeWriting();
                writer.write(text, offset, length);
            }

            @Override
            public void flush() {
                writer.flush();
            }

            @Override
            public void close() {
                writer.close();
            }
        };
        return new PrintWriter(checking) {
            @Override
            public boolean checkError() {
                return writer.checkError();
            }
        };
    }

    @Override
    public ServletOutputStream getOutputStream() throws IOException {
        ServletOutputStream stream = super.getOutputStream();
        return new ServletOutputStream() {
            @Override
            public void write(int value) throws IOException {
                beforeWriting();
                stream.write(value);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                beforeWriting();
                stream.write(bytes, offset, length);
            }

            /** The container knows the response's encoding. */
            @Override
            public void print(String text) throws IOException {
                beforeWriting();
                stream.print(text);
            }

            @Override
            public void flush() throws IOException {
                stream.flush();
            }

            @Override
            public void close() throws IOException {
                stream.close();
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
