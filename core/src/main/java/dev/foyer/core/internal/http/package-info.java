/** The rules that every call to a provider follows. Not API. */
@NullMarked
package dev.foyer.core.internal.http;

import org.jspecify.annotations.NullMarked;
