/** Describes a provider: where it is, what it is sent, and what its answers must satisfy. */
@NullMarked
package dev.foyer.core.provider;

import org.jspecify.annotations.NullMarked;
