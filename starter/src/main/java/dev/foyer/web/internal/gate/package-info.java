/** Closes servlets and filters too, under {@code foyer.guard: everything}. Not API. */
@NullMarked
package dev.foyer.web.internal.gate;

import org.jspecify.annotations.NullMarked;
