/** A provider's checked settings, its discovered metadata and its signing keys. Not API. */
@NullMarked
package dev.foyer.core.provider.internal;

import org.jspecify.annotations.NullMarked;
