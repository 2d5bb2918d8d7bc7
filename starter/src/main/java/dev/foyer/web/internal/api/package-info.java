/** Calls APIs with the person's access token. Not API. */
@NullMarked
package dev.foyer.web.internal.api;

import org.jspecify.annotations.NullMarked;
