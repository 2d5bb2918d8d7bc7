/** Foyer's own routes. Not API. */
@NullMarked
package dev.foyer.web.internal.route;

import org.jspecify.annotations.NullMarked;
