/** Holds {@code @RequireLogin} on the methods of any bean, or says why it cannot. Not API. */
@NullMarked
package dev.foyer.web.internal.method;

import org.jspecify.annotations.NullMarked;
