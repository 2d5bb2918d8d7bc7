/** Keeps every handler closed to those who may not use it. Not API. */
@NullMarked
package dev.foyer.web.internal.guard;

import org.jspecify.annotations.NullMarked;
