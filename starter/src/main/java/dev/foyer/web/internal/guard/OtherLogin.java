package dev.foyer.web.internal.guard;

import jakarta.servlet.http.HttpServletRequest;

/** Knows whether the app has authenticated a request by means of its own, such as a bearer token. */
@FunctionalInterface
public interface OtherLogin {

    OtherLogin NONE = request -> false;

    boolean vouchesFor(HttpServletRequest request);
}
