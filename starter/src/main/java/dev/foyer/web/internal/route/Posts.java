package dev.foyer.web.internal.route;

import dev.foyer.core.internal.ErrorCode;
import jakarta.servlet.http.HttpServletRequest;

/** Refuses an oversized post to one of Foyer's open routes before the container reads it into memory. */
final class Posts {

    /** Room for 16 KB of parameters with every byte percent-encoded. */
    private static final int MAX_BYTES = 64 * 1024;

    private Posts() {}

    static void checkSize(HttpServletRequest request, ErrorCode tooLarge) {
        if (request.getContentLengthLong() > MAX_BYTES) {
            throw tooLarge.exception(
                    "The post's parameters are larger than the limit of 16 KB. No provider sends that much.");
        }
    }
}
