/** What the other modules need to know about the stores. Not API. */
@NullMarked
package dev.foyer.core.store.internal;

import org.jspecify.annotations.NullMarked;
