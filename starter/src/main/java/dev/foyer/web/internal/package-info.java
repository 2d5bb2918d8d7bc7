/** The session of a request, the cookies, and the app's addresses. Not API. */
@NullMarked
package dev.foyer.web.internal;

import org.jspecify.annotations.NullMarked;
