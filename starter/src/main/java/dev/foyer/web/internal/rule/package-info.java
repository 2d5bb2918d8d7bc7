/** Reads what {@code @RequireLogin} and {@code @AllowAnonymous} say about a method or a handler. Not API. */
@NullMarked
package dev.foyer.web.internal.rule;

import org.jspecify.annotations.NullMarked;
