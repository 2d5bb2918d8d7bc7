/** Building blocks that all of Foyer's packages share. Not API. */
@NullMarked
package dev.foyer.core.internal;

import org.jspecify.annotations.NullMarked;
