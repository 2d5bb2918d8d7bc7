package dev.foyer.web.internal.stream;

/** An open WebSocket or streamed response. */
interface OpenStream {

    /** The WebSocket status for a breach of policy, which Tomcat also sends when an {@code HttpSession} ends. */
    int CLOSE_CODE = 1008;

    String CLOSE_REASON = "session_ended";

    boolean isOpen();

    /** May block. It is called again in each round while the stream stays open. */
    void close();
}
