/** Proves the client's identity to a provider. Not API. */
@NullMarked
package dev.foyer.core.client.internal;

import org.jspecify.annotations.NullMarked;
