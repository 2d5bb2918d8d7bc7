package dev.foyer.web.internal.route;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** What one of Foyer's paths does for one HTTP method. */
@FunctionalInterface
interface Route {

    void handle(HttpServletRequest request, HttpServletResponse response) throws IOException;
}
